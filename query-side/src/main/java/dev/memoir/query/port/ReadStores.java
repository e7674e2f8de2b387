package dev.memoir.query.port;

import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.ViewStore;
import java.util.Set;

/** Opens the read stores, embedded or in a cluster. A store that does not exist yet is created. */
public interface ReadStores {

    ViewStore views(String generation);

    /** The views of a generation that the last release made. */
    default ViewStore previousViews(String generation) {
        return views(generation);
    }

    SearchIndex index(String generation);

    /** Whether all nodes see one index. If not, each fills its own. */
    default boolean sharesIndex() {
        return false;
    }

    /** Holds computed vectors for all generations, so that a rebuild embeds nothing again. */
    ViewStore vectorCache();

    /** The generations of which a store exists, open or not. */
    Set<String> generations();

    /** Removes the stores of a generation that is not open, with all their files. */
    void drop(String generation);

    /** Lets operators find a generation's views under names that outlast a rebuild, if they can query the store. */
    default void pointStableNamesAt(String generation) {}

    /** The stores that no other node sees. */
    default ReadStores local() {
        return this;
    }
}
