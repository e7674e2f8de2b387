package dev.memoir.command.runtime.idempotency;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.serialization.StorageJson;
import dev.memoir.command.runtime.vault.KeyedHash;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.springframework.stereotype.Component;

/**
 * Runs a command's work unless the same API key has already sent the same idempotency key, in which case it returns
 * the first result. A tenant's commands run one at a time, so the second of two racing retries finds the first one's record.
 */
@Component
public final class Idempotency {

    /** How long a result can be asked for again. */
    public static final Duration KEPT_FOR = Duration.ofDays(7);

    private static final Duration PURGE_EVERY = Duration.ofSeconds(10);

    private final Database database;
    private final KeyedHash hash;
    private final InstantSource clock;
    private volatile Instant purgedAt = Instant.EPOCH;

    /** Rebuilds a result from the log, since the vault keeps only its stream and version. */
    public interface Replay<V> {
        V viewAt(String stream, long version);
    }

    Idempotency(Database database, KeyedHash hash, InstantSource clock) {
        this.database = database;
        this.hash = hash;
        this.clock = clock;
    }

    /** The answer to a repeat whose result can no longer be made. */
    public static Refusal erased() {
        return new Refusal.NotFound("This request was carried out, but what it stored has been erased since");
    }

    public <V> V runForView(Supplier<VersionedResult<V>> work, Replay<V> replay) {
        return runForViews(() -> List.of(work.get()), replay).get(0);
    }

    public <V> List<V> runForViews(Supplier<List<VersionedResult<V>>> work, Replay<V> replay) {
        Optional<StoredResult> earlier = earlier();
        if (earlier.isPresent()) {
            return earlier.get().versions().stream()
                    .map(at -> replay.viewAt(at.stream(), at.version()))
                    .toList();
        }
        List<VersionedResult<V>> outcomes = work.get();
        keep(new StoredResult(
                outcomes.stream()
                        .map(outcome -> new StoredResult.Version(outcome.stream(), outcome.version()))
                        .toList(),
                outcomes.size()));
        return outcomes.stream().map(VersionedResult::view).toList();
    }

    public Tally runForCount(IntSupplier work) {
        return new Tally(earlier()
                .orElseGet(() -> keep(new StoredResult(List.of(), work.getAsInt())))
                .count());
    }

    /** For work that changes one thing, and answers with nothing more. */
    public Tally run(Runnable work) {
        return runForCount(() -> {
            work.run();
            return 1;
        });
    }

    private Optional<StoredResult> earlier() {
        return attempt()
                .flatMap(attempt -> database.first(
                        "SELECT request_hash, receipt FROM idempotency WHERE tenant = ? AND key_hash = ? AND created_at > ?",
                        row -> {
                            attempt.requireSameRequest(row.getString("request_hash"));
                            return StorageJson.read(row.getBytes("receipt"), StoredResult.class);
                        },
                        attempt.tenant(),
                        attempt.keyHash(),
                        Micros.of(clock.instant().minus(KEPT_FOR))));
    }

    private StoredResult keep(StoredResult receipt) {
        attempt().ifPresent(attempt -> {
            Instant now = clock.instant();
            purge(now);
            database.update(
                    """
                    INSERT INTO idempotency (tenant, key_hash, request_hash, created_at, receipt) VALUES (?, ?, ?, ?, ?)
                    ON CONFLICT (tenant, key_hash) DO UPDATE
                    SET request_hash = excluded.request_hash, created_at = excluded.created_at, receipt = excluded.receipt
                    """,
                    attempt.tenant(),
                    attempt.keyHash(),
                    attempt.requestHash(),
                    Micros.of(now),
                    StorageJson.write(receipt));
        });
        return receipt;
    }

    /** It deletes all tenants' old records, so if every command did it, they would wait for each other's rows. */
    private void purge(Instant now) {
        if (Duration.between(purgedAt, now).abs().compareTo(PURGE_EVERY) >= 0) {
            purgedAt = now;
            database.update("DELETE FROM idempotency WHERE created_at <= ?", Micros.of(now.minus(KEPT_FOR)));
        }
    }

    private Optional<IdempotentRequest> attempt() {
        return IdempotentRequest.of(CurrentUnitOfWork.get().getMessage(), hash);
    }
}
