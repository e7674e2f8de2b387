package dev.memoir.client.audit;

import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;

/** The tenant's audit log. */
public final class Events {

    static final String ALL = "/v1/memory/events";
    private static final long BEFORE_THE_FIRST = -1;

    private final Session session;

    public Events(Session session) {
        this.session = session;
    }

    /** The events that are logged so far. */
    public Listing<Event> list(EventQuery query) {
        return EventPages.listing(session, ALL, query);
    }

    /** The position of the newest event. Pass it as {@code after} to get only what comes next. */
    public long position() {
        return list(EventQuery.all().newestFirst()).limit(1).stream()
                .mapToLong(Event::position)
                .findFirst()
                .orElse(BEFORE_THE_FIRST);
    }

    /** The events from the log's start or after a position, and then each new one as it happens. */
    public Feed follow(EventQuery query) {
        return new Feed(session, query);
    }
}
