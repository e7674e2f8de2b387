package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/**
 * Finds the next page of what a deleted owner still holds, oldest first.
 *
 * @param from the {@code next} of the page before, so that what is done is not searched again
 */
public record FindRemains(Caller caller, String owner, long from) implements Query<FindRemains.Page> {

    public static final long START = Long.MIN_VALUE;

    /**
     * @param known false while the read models do not show the deletion yet, or a collection that was deleted earlier has
     *     yet to hand its memories to this one. An empty page that is known is the end
     */
    public record Page(boolean known, Remains remains, long next) {

        public static final Page UNKNOWN = new Page(false, Remains.NONE, START);
    }
}
