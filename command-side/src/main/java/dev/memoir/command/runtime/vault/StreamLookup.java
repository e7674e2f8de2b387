package dev.memoir.command.runtime.vault;

import dev.memoir.command.runtime.database.Database;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Maps an id that a caller chose to a stream, within a tenant. It stores only a keyed hash of the id. */
@Component
public final class StreamLookup {

    private final Database database;
    private final KeyedHash hash;

    public StreamLookup(Database database, KeyedHash hash) {
        this.database = database;
        this.hash = hash;
    }

    /** The id must be free, and a stream has one id at most. */
    public void bind(String tenant, IdKind kind, String id, String stream) {
        database.update(
                "INSERT INTO lookup (tenant, kind, name_hash, stream) VALUES (?, ?, ?, ?)",
                tenant,
                kind.name(),
                hash.of(tenant, kind.name(), id),
                stream);
    }

    /** Frees the stream's id, if it has one. */
    public void release(String stream) {
        database.update("DELETE FROM lookup WHERE stream = ?", stream);
    }

    public boolean isBound(String stream) {
        return database.first("SELECT 1 FROM lookup WHERE stream = ?", row -> true, stream)
                .isPresent();
    }

    public Optional<String> find(String tenant, IdKind kind, String id) {
        return database.first(
                "SELECT stream FROM lookup WHERE tenant = ? AND kind = ? AND name_hash = ?",
                row -> row.getString(1),
                tenant,
                kind.name(),
                hash.of(tenant, kind.name(), id));
    }

    /**
     * The stream that the id is bound to, or else the id itself if it could be a stream's. That stream may be missing,
     * another tenant's, or known by another id: the caller checks all three.
     */
    public Optional<String> candidate(String tenant, IdKind kind, String id) {
        return find(tenant, kind, id).or(() -> Optional.of(id).filter(kind::couldBeStream));
    }
}
