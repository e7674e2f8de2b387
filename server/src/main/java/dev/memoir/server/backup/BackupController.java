package dev.memoir.server.backup;

import dev.memoir.common.port.BackupService;
import dev.memoir.server.runtime.http.Exchange;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BackupController {
    private final BackupService backups;

    BackupController(BackupService backups) {
        this.backups = backups;
    }

    @GetMapping("/v1/admin/backup")
    void backup(Exchange exchange, HttpServletResponse response) throws IOException {
        try (BackupService.Archive archive = backups.take(exchange.caller())) {
            response.setContentType("application/octet-stream");
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=memoir.backup");
            response.setContentLengthLong(archive.size());
            archive.bytes().transferTo(response.getOutputStream());
        }
    }
}
