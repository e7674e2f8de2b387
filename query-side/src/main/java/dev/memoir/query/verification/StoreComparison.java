package dev.memoir.query.verification;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.status.Verification;
import dev.memoir.api.status.Verification.Difference;
import dev.memoir.api.status.Verification.Kind;
import dev.memoir.query.port.store.ScannableStore;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Compares a store with its replay. Writes continue, so either may be ahead. A difference counts only if it is still
 * there, with neither row changed, after both have caught up with the log.
 */
final class StoreComparison<T> {
    private static final int MAX_EXAMPLES = 100;

    /** A row that has changed at each of this many readings is being written, and is skipped. */
    private static final int MAX_READINGS = 5;

    private final String name;
    private final ScannableStore<T> store;
    private final ScannableStore<T> replay;
    private final ItemComparator<T> comparator;
    private final Runnable catchUp;
    private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    private final List<Difference> examples = new ArrayList<>();
    private long rows;

    private record Reading<T>(Map<String, T> stored, Map<String, T> replayed) {}

    StoreComparison(
            String name,
            ScannableStore<T> store,
            ScannableStore<T> replay,
            ItemComparator<T> comparator,
            Runnable catchUp) {
        this.name = name;
        this.store = store;
        this.replay = replay;
        this.comparator = comparator;
        this.catchUp = catchUp;
    }

    Verification.Store run() {
        replay.scan(page -> {
            rows += page.size();
            confirm(page.keySet(), new Reading<>(store.get(page.keySet()), page));
        });
        store.scan(page -> {
            Set<String> extra = new HashSet<>(page.keySet());
            extra.removeAll(replay.get(page.keySet()).keySet());
            confirm(extra, new Reading<>(page, Map.of()));
        });
        return new Verification.Store(
                name,
                rows,
                counts.getOrDefault(Kind.MISSING, 0L),
                counts.getOrDefault(Kind.UNEXPECTED, 0L),
                counts.getOrDefault(Kind.DIFFERENT, 0L));
    }

    List<Difference> examples() {
        return examples;
    }

    private void confirm(Set<String> keys, Reading<T> first) {
        Set<String> suspects = new TreeSet<>(keys);
        suspects.removeIf(key -> alike(first.stored().get(key), first.replayed().get(key)));
        Reading<T> before = first;
        for (int readings = 1; !suspects.isEmpty() && readings < MAX_READINGS; readings++) {
            catchUp.run();
            Reading<T> now = new Reading<>(store.get(suspects), replay.get(suspects));
            for (String key : List.copyOf(suspects)) {
                T stored = now.stored().get(key);
                T replayed = now.replayed().get(key);
                if (alike(stored, replayed)) {
                    suspects.remove(key);
                } else if (alike(stored, before.stored().get(key))
                        && alike(replayed, before.replayed().get(key))) {
                    suspects.remove(key);
                    report(key, stored, replayed);
                }
            }
            before = now;
        }
    }

    private boolean alike(@Nullable T one, @Nullable T other) {
        if (one == null || other == null) {
            return one == null && other == null;
        }
        return comparator.differingParts(one, other).isEmpty();
    }

    private void report(String key, @Nullable T stored, @Nullable T replayed) {
        Kind kind = stored == null ? Kind.MISSING : replayed == null ? Kind.UNEXPECTED : Kind.DIFFERENT;
        counts.merge(kind, 1L, Long::sum);
        if (examples.size() < MAX_EXAMPLES) {
            examples.add(new Difference(
                    name,
                    comparator
                            .fields()
                            .apply(requireNonNullElse(replayed, stored))
                            .tenant(),
                    key,
                    kind,
                    stored == null || replayed == null ? List.of() : comparator.differingParts(stored, replayed)));
        }
    }
}
