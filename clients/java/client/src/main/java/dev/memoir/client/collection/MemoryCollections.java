package dev.memoir.client.collection;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventPages;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;

/** The tenant's collections. */
public final class MemoryCollections {

    static final String ALL = "/v1/memory/collections";

    private final Session session;

    public MemoryCollections(Session session) {
        this.session = session;
    }

    public MemoryCollection create(CollectionFields collection) {
        return session.send(Call.post(ALL).json(collection), MemoryCollection.class);
    }

    public MemoryCollection get(String id) {
        return session.send(Call.get(ALL + segment(id)), MemoryCollection.class);
    }

    public MemoryCollection update(String id, CollectionFields changes) {
        return session.send(Call.patch(ALL + segment(id)).json(changes), MemoryCollection.class);
    }

    public MemoryCollection update(String id, CollectionFields changes, long ifVersion) {
        return session.send(Call.patch(ALL + segment(id)).json(changes).ifVersion(ifVersion), MemoryCollection.class);
    }

    public void delete(String id, Contents contents) {
        session.send(Call.delete(ALL + segment(id)).query(contents));
    }

    public void delete(String id, Contents contents, long ifVersion) {
        session.send(Call.delete(ALL + segment(id)).query(contents).ifVersion(ifVersion));
    }

    /** Newest first. */
    public Listing<MemoryCollection> list() {
        return Listing.of(session, MemoryCollection.class, () -> Call.get(ALL));
    }

    public MemoryCollection.Stats stats(String id) {
        return session.send(Call.get(ALL + segment(id) + "/stats"), MemoryCollection.Stats.class);
    }

    public Listing<Event> history(String id, EventQuery range) {
        return EventPages.listing(session, ALL + segment(id) + "/history", range);
    }
}
