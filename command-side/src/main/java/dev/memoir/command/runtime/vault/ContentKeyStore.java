package dev.memoir.command.runtime.vault;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.NotificationTopic;
import dev.memoir.common.port.DamagedVaultException;
import dev.memoir.common.port.Unsealer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Makes, finds and erases content keys. A key is written in the thread's transaction, so it commits with its event. */
@Component
public final class ContentKeyStore implements Unsealer {

    private static final int CACHED_KEYS = 50_000;
    private static final int OPENED_CHARACTERS = 2 << 20;
    private static final int PREFETCHED_KEYS = 256;

    private final Database database;

    /** An erasure replaces the cache, so that a load that began before it cannot put the erased key back. */
    private volatile LoadingCache<String, Optional<ContentKey>> cache;

    /**
     * Several projections open the same event. An entry is found only by that instance of the event, and only while its
     * key exists.
     */
    private final Cache<Sealed<?>, Object> opened = Caffeine.newBuilder()
            .weakKeys()
            .maximumWeight(OPENED_CHARACTERS)
            .weigher((Sealed<?> sealed, Object value) -> sealed.data().length())
            .executor(Runnable::run)
            .build();

    public ContentKeyStore(Database database) {
        this.database = database;
        this.cache = emptyCache();
        database.notifier(NotificationTopic.KEYS).listen(() -> {
            cache = emptyCache();
            opened.invalidateAll();
        });
    }

    /** An id can be used once, even if its key was erased. It is usually that of the stream that the key seals. */
    public ContentKey create(String tenant, String id) {
        return create(tenant, List.of(id)).get(0);
    }

    public List<ContentKey> create(String tenant, List<String> ids) {
        List<ContentKey> keys = ids.stream().map(ContentKey::generate).toList();
        database.updateEach(
                "INSERT INTO content_key (id, tenant, secret) VALUES (?, ?, ?)",
                keys.stream()
                        .map(key -> List.<Object>of(key.id(), tenant, key.secret()))
                        .toList());
        return keys;
    }

    /**
     * The key, or nothing if it was erased.
     *
     * @throws DamagedVaultException if it is missing although it was never erased
     */
    public Optional<ContentKey> find(String id) {
        // A writer bypasses the cache: its own keys may be rolled back, and another node may have just erased one.
        return database.writing() ? load(id) : cache.get(id);
    }

    @Override
    public <T> Optional<T> open(Sealed<T> sealed, Class<T> type) {
        return find(sealed.key())
                .map(key -> database.writing()
                        ? key.open(sealed, type)
                        : type.cast(opened.get(sealed, same -> key.open(sealed, type))));
    }

    @Override
    public boolean erased(String key) {
        return find(key).isEmpty();
    }

    @Override
    public void prefetch(Set<String> ids) {
        LoadingCache<String, Optional<ContentKey>> current = cache;
        List<String> wanted = ids.stream()
                .filter(id -> current.getIfPresent(id) == null)
                .limit(PREFETCHED_KEYS)
                .toList();
        if (wanted.size() > 1 && !database.writing()) {
            database.list(
                            "SELECT id, secret FROM content_key WHERE id IN (?" + ", ?".repeat(wanted.size() - 1) + ")",
                            row -> Map.entry(row.getString(1), Optional.ofNullable(row.getBytes(2))),
                            wanted.toArray())
                    .forEach(row -> current.put(
                            row.getKey(), row.getValue().map(secret -> new ContentKey(row.getKey(), secret))));
        }
    }

    /** Replaces a tenant's keys by tombstones. Every node forgets them once the transaction commits. */
    public void erase(String tenant, Collection<String> ids) {
        database.write(() -> {
            database.updateEach(
                    "UPDATE content_key SET secret = NULL WHERE id = ? AND tenant = ?",
                    ids.stream().map(id -> List.of(id, tenant)).toList());
            database.signalOnCommit(NotificationTopic.KEYS);
        });
    }

    private Optional<ContentKey> load(String id) {
        return database.first(
                        "SELECT secret FROM content_key WHERE id = ?", row -> Optional.ofNullable(row.getBytes(1)), id)
                .orElseThrow(() ->
                        new DamagedVaultException("The content key " + id + " is missing, and was never erased", null))
                .map(secret -> new ContentKey(id, secret));
    }

    private LoadingCache<String, Optional<ContentKey>> emptyCache() {
        return Caffeine.newBuilder()
                .maximumSize(CACHED_KEYS)
                .executor(Runnable::run)
                .build(this::load);
    }
}
