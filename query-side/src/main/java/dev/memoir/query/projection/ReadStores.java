package dev.memoir.query.projection;

import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.store.ViewStore;

/** Opens the read stores, of whichever size. A store that does not exist yet is made. */
public interface ReadStores {

    ViewStore views(String generation);

    SearchIndex index(String generation);

    /** Whether all nodes see one index. If not, each fills its own. */
    default boolean sharesIndex() {
        return false;
    }

    /** Holds computed vectors for all generations, so that a rebuild embeds nothing again. */
    ViewStore vectorCache();
}
