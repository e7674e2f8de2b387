package dev.memoir.common.port;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.refusal.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/** Copies the log and the vault of all tenants as they stand at one moment, while writes go on. */
public interface BackupService {
    /**
     * Makes an archive, for the root key alone.
     *
     * @throws Refusal.Conflict if the log is on a server of its own, or another backup is being made
     */
    Archive take(Caller caller);

    /** A backup, which includes the content keys. Its temporary file is gone once it is closed or the process ends. */
    record Archive(long size, InputStream bytes) implements Closeable {
        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }
}
