package dev.memoir.api.cleanup;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

/**
 * Finds the next page of what a deleted agent, collection or store still holds, oldest first.
 *
 * @param from the {@code next} of the previous page
 */
public record FindRemains(Caller caller, String owner, long from) implements Query<FindRemains.Page> {

    public static final long START = Long.MIN_VALUE;

    /**
     * @param known false while the read models do not show the deletion yet, or while another deleted collection is
     *     still moving its memories to this one. A known page that is empty is the last
     */
    public record Page(boolean known, Remains remains, long next) {

        public static final Page UNKNOWN = new Page(false, Remains.NONE, START);
    }
}
