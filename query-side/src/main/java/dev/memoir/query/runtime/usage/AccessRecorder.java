package dev.memoir.query.runtime.usage;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.usage.Access;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Gathers the accesses to one kind of thing. {@link AccessFlusher} makes it, and sends what it has gathered. */
public final class AccessRecorder {
    private static final int BATCH = 1000;

    /** While the log is down, accesses to further things are dropped rather than fill the heap. */
    private static final int MAX_GATHERED = 100_000;

    /** Turns some of a tenant's accesses, one for each stream, into the command that logs them. */
    public interface Batching {
        Command<?> commandFor(Caller caller, List<Access> accesses);
    }

    private record Key(String tenant, String stream) {}

    private final Map<Key, Access> gathered = new ConcurrentHashMap<>();
    private final Batching batching;
    private final InstantSource clock;

    AccessRecorder(Batching batching, InstantSource clock) {
        this.batching = batching;
        this.clock = clock;
    }

    /** Notes one access to each of the streams. It never waits, and never fails. */
    public void record(String tenant, Collection<String> streams) {
        Instant now = clock.instant();
        streams.forEach(stream -> add(tenant, new Access(stream, 1, now)));
    }

    /** Sends all that has gathered. If that fails, what was not sent is kept for the next time. */
    void flush(Consumer<Command<?>> sender) {
        Map<String, List<Key>> byTenant = gathered.keySet().stream().collect(Collectors.groupingBy(Key::tenant));
        byTenant.forEach((tenant, keys) -> {
            for (int from = 0; from < keys.size(); from += BATCH) {
                send(tenant, keys.subList(from, Math.min(from + BATCH, keys.size())), sender);
            }
        });
    }

    private void send(String tenant, List<Key> keys, Consumer<Command<?>> sender) {
        List<Access> batch =
                keys.stream().map(gathered::remove).filter(Objects::nonNull).toList();
        try {
            sender.accept(batching.commandFor(Caller.saga(tenant, "usage"), batch));
        } catch (Refusal.Unavailable down) {
            batch.forEach(access -> add(tenant, access));
            throw down;
        }
    }

    private void add(String tenant, Access access) {
        Key key = new Key(tenant, access.stream());
        if (gathered.size() < MAX_GATHERED || gathered.containsKey(key)) {
            gathered.merge(key, access, Access::and);
        }
    }
}
