package dev.memoir.api.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What an import command did. The items that it did not store were there already, or had expired.
 *
 * @param awaited the ids of the new memories, or the streams of the new records, whose vectors are yet to come
 */
public record Imported(int stored, List<String> awaited) {
    /** Takes the items in order, and counts those that were stored. */
    public static <T> Imported counting(List<T> items, Predicate<T> store) {
        int stored = 0;
        for (T item : items) {
            stored += store.test(item) ? 1 : 0;
        }
        return new Imported(stored, List.of());
    }

    /** Stores the items in order. The function returns the id to wait for, or nothing if it skipped the item. */
    public static <T> Imported awaiting(List<T> items, Function<T, Optional<String>> store) {
        List<String> awaited = new ArrayList<>();
        items.forEach(item -> store.apply(item).ifPresent(awaited::add));
        return new Imported(awaited.size(), awaited);
    }
}
