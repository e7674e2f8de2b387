package dev.memoir.client.agent;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventPages;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;

/** The tenant's agents. */
public final class Agents {

    private static final String ALL = "/v1/memory/agents";

    private final Session session;

    public Agents(Session session) {
        this.session = session;
    }

    public Agent create(AgentFields agent) {
        return session.send(Call.post(ALL).json(agent), Agent.class);
    }

    public Agent get(String id) {
        return session.send(Call.get(ALL + segment(id)), Agent.class);
    }

    public Agent update(String id, AgentFields changes) {
        return session.send(Call.patch(ALL + segment(id)).json(changes), Agent.class);
    }

    public Agent update(String id, AgentFields changes, long ifVersion) {
        return session.send(Call.patch(ALL + segment(id)).json(changes).ifVersion(ifVersion), Agent.class);
    }

    /** Deletes its memories and key-value entries too. */
    public void delete(String id) {
        session.send(Call.delete(ALL + segment(id)));
    }

    public void delete(String id, long ifVersion) {
        session.send(Call.delete(ALL + segment(id)).ifVersion(ifVersion));
    }

    /** Newest first. */
    public Listing<Agent> list() {
        return Listing.of(session, Agent.class, () -> Call.get(ALL));
    }

    public Listing<Event> history(String id, EventQuery range) {
        return EventPages.listing(session, ALL + segment(id) + "/history", range);
    }
}
