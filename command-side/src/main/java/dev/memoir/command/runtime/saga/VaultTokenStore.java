package dev.memoir.command.runtime.saga;

import dev.memoir.api.value.Ids;
import dev.memoir.command.runtime.database.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventhandling.tokenstore.jdbc.JdbcTokenStore;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.axonframework.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Axon's token store, arranged so that a processor does not hold the write lock while its handlers run. It takes the
 * lock when its batch commits, or earlier if a saga sends a command on the processor's own thread.
 */
public final class VaultTokenStore extends JdbcTokenStore {

    private final Database database;

    public VaultTokenStore(Database database, Serializer serializer) {
        this(database, serializer, Duration.ofSeconds(10));
    }

    /** @param lifetime how long a claim outlives its last renewal */
    public VaultTokenStore(Database database, Serializer serializer, Duration lifetime) {
        super(builder()
                .claimTimeout(lifetime)
                .connectionProvider(database::reader)
                .serializer(serializer)
                // The only node keeps its name, so the claims of a process that was killed are its own.
                .nodeId(database.shared() ? Ids.next("node") : "embedded"));
        this.database = database;
    }

    @Override
    public void storeToken(@Nullable TrackingToken token, String processor, int segment) {
        afterTheHandlers(() -> super.storeToken(token, processor, segment));
    }

    /** Without other nodes nobody can take a claim, and an idle processor need not sync the disk every second. */
    @Override
    public void extendClaim(String processor, int segment) {
        if (database.shared()) {
            afterTheHandlers(() -> fetchToken(processor, segment));
        }
    }

    @Override
    public @Nullable TrackingToken fetchToken(String processor, int segment) {
        return locked(() -> Optional.ofNullable(super.fetchToken(processor, segment)))
                .orElse(null);
    }

    @Override
    public @Nullable TrackingToken fetchToken(String processor, Segment segment) {
        return locked(() -> Optional.ofNullable(super.fetchToken(processor, segment)))
                .orElse(null);
    }

    @Override
    public Optional<String> retrieveStorageIdentifier() {
        return locked(super::retrieveStorageIdentifier);
    }

    @Override
    public void initializeTokenSegments(String processor, int segments, @Nullable TrackingToken token) {
        database.write(() -> super.initializeTokenSegments(processor, segments, token));
    }

    @Override
    public void initializeSegment(@Nullable TrackingToken token, String processor, int segment) {
        database.write(() -> super.initializeSegment(token, processor, segment));
    }

    @Override
    public void releaseClaim(String processor, int segment) {
        database.write(() -> super.releaseClaim(processor, segment));
    }

    @Override
    public void deleteToken(String processor, int segment) {
        database.write(() -> super.deleteToken(processor, segment));
    }

    /** SQLite has no FOR UPDATE, and under the write lock no database needs it. */
    @Override
    protected PreparedStatement selectForUpdate(Connection connection, String processor, int segment)
            throws SQLException {
        return select(connection, processor, segment, false);
    }

    private void afterTheHandlers(Runnable write) {
        if (CurrentUnitOfWork.isStarted() && CurrentUnitOfWork.get().phase() == UnitOfWork.Phase.STARTED) {
            CurrentUnitOfWork.get().onPrepareCommit(unitOfWork -> database.write(write));
        } else {
            database.write(write);
        }
    }

    private <T> T locked(Supplier<T> work) {
        return database.transactions().fetchInTransaction(() -> {
            database.writer();
            return work.get();
        });
    }
}
