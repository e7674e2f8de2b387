package dev.memoir.server.backup;

import dev.memoir.api.backup.Backups;
import dev.memoir.server.http.Exchange;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BackupController {
    private final Backups backups;

    BackupController(Backups backups) {
        this.backups = backups;
    }

    @GetMapping("/v1/admin/backup")
    void backup(Exchange exchange, HttpServletResponse response) throws IOException {
        try (Backups.Archive archive = backups.take(exchange.caller())) {
            response.setContentType("application/octet-stream");
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=memoir.backup");
            response.setContentLengthLong(archive.size());
            archive.bytes().transferTo(response.getOutputStream());
        }
    }
}
