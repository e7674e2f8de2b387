package dev.memoir.client.webhook;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;

/** The tenant's webhooks. They need an admin key that is bound to no agent or user. */
public final class Webhooks {

    private static final String ALL = "/v1/admin/webhooks";

    private final Session session;

    public Webhooks(Session session) {
        this.session = session;
    }

    /** Has the events that follow posted to a URL. */
    public Webhook.Created create(WebhookFields webhook) {
        return session.send(Call.post(ALL).json(webhook), Webhook.Created.class);
    }

    public Webhook get(String id) {
        return session.send(Call.get(ALL + segment(id)), Webhook.class);
    }

    /** The webhook keeps its position. */
    public Webhook update(String id, WebhookFields changes) {
        return session.send(Call.patch(ALL + segment(id)).json(changes), Webhook.class);
    }

    /** Tries again now. */
    public Webhook retry(String id) {
        return session.send(Call.post(ALL + segment(id) + "/retry"), Webhook.class);
    }

    /** Goes on after a position in the log, which skips events or sends them again. */
    public Webhook retry(String id, long after) {
        return session.send(Call.post(ALL + segment(id) + "/retry").query("after", after), Webhook.class);
    }

    public void delete(String id) {
        session.send(Call.delete(ALL + segment(id)));
    }

    /** Newest first. */
    public Listing<Webhook> list() {
        return Listing.of(session, Webhook.class, () -> Call.get(ALL));
    }
}
