package dev.memoir.server.backup;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.BackupService;
import dev.memoir.server.runtime.http.Exchange;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BackupController {
    /** Each archive stays on disk until it has been sent. */
    private static final int MOST_ARCHIVES = 2;

    private final BackupService backups;
    private final Semaphore archives = new Semaphore(MOST_ARCHIVES);

    BackupController(BackupService backups) {
        this.backups = backups;
    }

    @GetMapping("/v1/admin/backup")
    void backup(Exchange exchange, HttpServletResponse response) throws IOException {
        exchange.caller().require(Scope.ROOT);
        exchange.reservation().takeStream();
        if (!archives.tryAcquire()) {
            throw new Refusal.Unavailable("Two backups are being sent. Try again when one of them is done");
        }
        try (BackupService.Archive archive = backups.take(exchange.caller())) {
            response.setContentType("application/octet-stream");
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=memoir.backup");
            response.setContentLengthLong(archive.size());
            archive.bytes().transferTo(response.getOutputStream());
        } finally {
            archives.release();
        }
    }
}
