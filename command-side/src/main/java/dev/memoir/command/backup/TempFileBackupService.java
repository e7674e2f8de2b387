package dev.memoir.command.backup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.SqlEventStore;
import dev.memoir.common.port.BackupService;
import dev.memoir.common.port.EventLog;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/**
 * Writes the archive to disk before any of it is sent. A slow client would otherwise hold the snapshot open, and with it
 * keys that have been erased since.
 */
@Component
final class TempFileBackupService implements BackupService {
    private final Database database;
    private final EventLog log;
    private final Path folder;
    private final Semaphore turn = new Semaphore(1);

    TempFileBackupService(Database database, EventLog log, @Value("${memoir.data-dir:data}") String dataDir) {
        this.database = database;
        this.log = log;
        this.folder = Path.of(dataDir, "tmp");
    }

    @Override
    public Archive take(Caller caller) {
        caller.require(Scope.ROOT);
        if (!(log instanceof SqlEventStore)) {
            throw new Refusal.Conflict(
                    "The log is in Axon Server. Back up Axon Server and PostgreSQL with their own tools");
        }
        if (!turn.tryAcquire()) {
            throw new Refusal.Conflict("Another backup is being made. Try again when it is done");
        }
        try {
            return spool();
        } catch (IOException e) {
            LoggerFactory.getLogger(TempFileBackupService.class).warn("A backup failed: {}", e.toString());
            throw new Refusal.Unavailable(
                    "The archive cannot be written. The data folder needs room for a copy of the log");
        } finally {
            turn.release();
        }
    }

    /** On Unix the file is unlinked as it is opened, so even a killed process leaves no content keys on disk. */
    private Archive spool() throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile(Files.createDirectories(folder), "backup", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            DatabaseDumper.write(database, Channels.newOutputStream(file));
            return new Archive(file.size(), Channels.newInputStream(file.position(0)));
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
