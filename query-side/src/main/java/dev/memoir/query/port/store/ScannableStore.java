package dev.memoir.query.port.store;

import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;

/** A store whose items, of type {@code T}, can all be read, so that it can be compared with another store. */
public interface ScannableStore<T> {
    /** The most items on a page. A page of large ones ends sooner. */
    int PAGE = 50;

    /** The items under those of the keys that have a published one. */
    Map<String, T> get(Collection<String> keys);

    /** Hands over each published item once, in pages, by key. One that is written meanwhile may be left out. */
    void scan(Consumer<Map<String, T>> pages);
}
