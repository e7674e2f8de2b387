package dev.memoir.command.runtime.saga;

import dev.memoir.command.runtime.database.Database;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.jspecify.annotations.Nullable;

/**
 * The token store of one saga processor. It writes the token with any batch that writes anyway, and otherwise only
 * every few seconds, so that following the log does not cost a synced write for each event.
 */
final class ThrottledTokenStore implements TokenStore {
    /** Well within the ten seconds after which another node may take a claim. */
    private static final long WRITE_EVERY_NANOS = TimeUnit.SECONDS.toNanos(4);

    private final TokenStore vault;
    private final Database database;
    private @Nullable TrackingToken unwritten;
    private long writtenAt;

    ThrottledTokenStore(TokenStore vault, Database database) {
        this.vault = vault;
        this.database = database;
    }

    @Override
    public @Nullable TrackingToken fetchToken(String processor, int segment) {
        unwritten = null;
        writtenAt = System.nanoTime();
        return vault.fetchToken(processor, segment);
    }

    @Override
    public void storeToken(@Nullable TrackingToken token, String processor, int segment) {
        if (CurrentUnitOfWork.isStarted()) {
            // Sagas and deadlines are written in the prepare-commit phase, so this must wait to see if any were.
            CurrentUnitOfWork.get().onCommit(work -> storeOrDefer(token, processor, segment));
        } else {
            storeOrDefer(token, processor, segment);
        }
    }

    private void storeOrDefer(@Nullable TrackingToken token, String processor, int segment) {
        if (database.writing() || due()) {
            write(token, processor, segment);
        } else {
            unwritten = token;
        }
    }

    @Override
    public void extendClaim(String processor, int segment) {
        if (CurrentUnitOfWork.isStarted() || !due()) {
            return;
        }
        if (unwritten == null) {
            vault.extendClaim(processor, segment);
            writtenAt = System.nanoTime();
        } else {
            write(unwritten, processor, segment);
        }
    }

    @Override
    public void releaseClaim(String processor, int segment) {
        if (unwritten != null) {
            write(unwritten, processor, segment);
        }
        vault.releaseClaim(processor, segment);
    }

    @Override
    public void initializeTokenSegments(String processor, int segments, @Nullable TrackingToken initial) {
        vault.initializeTokenSegments(processor, segments, initial);
    }

    @Override
    public int[] fetchSegments(String processor) {
        return vault.fetchSegments(processor);
    }

    @Override
    public List<Segment> fetchAvailableSegments(String processor) {
        return vault.fetchAvailableSegments(processor);
    }

    private boolean due() {
        return System.nanoTime() - writtenAt >= WRITE_EVERY_NANOS;
    }

    private void write(@Nullable TrackingToken token, String processor, int segment) {
        unwritten = null;
        vault.storeToken(token, processor, segment);
        writtenAt = System.nanoTime();
    }
}
