package dev.memoir.query.runtime.processor;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;

/**
 * Work that a projection does once after the last event of a batch, because it costs as much for one event as for
 * hundreds. It runs before the batch's checkpoint is stored.
 */
public final class AfterBatch {
    private static final String RESOURCE = AfterBatch.class.getName();

    private record Gathered<T>(Set<T> items, Consumer<Set<T>> action) {
        void run() {
            action.accept(items);
        }
    }

    private AfterBatch() {}

    /** Adds items to those that the batch has gathered under a name. The name's first action gets all of them. */
    @SuppressWarnings("unchecked") // Each name is used with one type of item.
    public static <T> void gather(String name, Collection<T> items, Consumer<Set<T>> action) {
        if (!items.isEmpty()) {
            Gathered<?> gathered =
                    pending().computeIfAbsent(name, first -> new Gathered<>(new LinkedHashSet<>(), action));
            ((Set<T>) gathered.items()).addAll(items);
        }
    }

    /** Returns the items that have gathered under a name, whose action then does not run. */
    @SuppressWarnings("unchecked") // Each name is used with one type of item.
    public static <T> Set<T> take(String name) {
        Gathered<?> gathered = pending().remove(name);
        return gathered == null ? Set.of() : (Set<T>) gathered.items();
    }

    /** Runs the actions in the order of their first items. An action may gather more. */
    static void run() {
        Map<String, Gathered<?>> pending = pending();
        while (!pending.isEmpty()) {
            requireNonNull(pending.remove(pending.keySet().iterator().next())).run();
        }
    }

    private static Map<String, Gathered<?>> pending() {
        return CurrentUnitOfWork.get().getOrComputeResource(RESOURCE, absent -> new LinkedHashMap<>());
    }
}
