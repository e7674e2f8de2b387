package dev.memoir.query.runtime;

import dev.memoir.api.message.Event;
import java.util.stream.Stream;

/**
 * A projection whose handlers read rows or entries by key. A remote store fetches those of a whole batch in one round
 * trip before it. A key that is not named here is still read, in a round trip of its own.
 */
public interface ReadsAhead {

    /** The keys that handling an event will get or update. They need not exist. */
    Stream<String> keysReadFor(Event event);
}
