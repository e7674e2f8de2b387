package dev.memoir.command.runtime.vault;

import dev.memoir.command.runtime.database.Database;
import java.util.List;
import org.springframework.stereotype.Component;

/** Finds memories by something that a user wrote, such as a key or a fact's words. It stores only a keyed hash of that. */
@Component
public record MemoryHashes(Database database, KeyedHash hash) {

    public String of(List<String> parts) {
        return hash.of(parts.toArray(String[]::new));
    }

    public void add(String hashed, String stream) {
        database.update("INSERT INTO memory_hash (hash, stream) VALUES (?, ?) ON CONFLICT DO NOTHING", hashed, stream);
    }

    /** Makes a stream the only one that a hash leads to. */
    public void replace(String hashed, String stream) {
        database.update("DELETE FROM memory_hash WHERE hash = ?", hashed);
        add(hashed, stream);
    }

    /** The memories may have changed since they were added, so the caller checks each. */
    public List<String> find(String hashed) {
        return database.list(
                "SELECT stream FROM memory_hash WHERE hash = ? ORDER BY stream", row -> row.getString(1), hashed);
    }

    public void release(String stream) {
        database.update("DELETE FROM memory_hash WHERE stream = ?", stream);
    }
}
