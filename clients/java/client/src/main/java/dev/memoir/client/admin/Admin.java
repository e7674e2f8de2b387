package dev.memoir.client.admin;

import static dev.memoir.client.http.Encoding.segment;

import dev.memoir.client.error.MemoirException;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Download;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.nio.file.Path;
import java.util.Map;

/** What needs an admin key, or the root key. */
public final class Admin {

    private static final String ADMIN = "/v1/admin";
    private static final String KEYS = ADMIN + "/keys";

    private final Session session;

    public Admin(Session session) {
        this.session = session;
    }

    /** It needs the root key. */
    public Tenant createTenant(String name) {
        return session.send(Call.post(ADMIN + "/tenants").json(Map.of("name", name)), Tenant.class);
    }

    public IssuedKey createKey(NewKey key) {
        return session.send(Call.post(KEYS).json(key), IssuedKey.class);
    }

    /** Newest first. */
    public Listing<Key> listKeys() {
        return Listing.of(session, Key.class, () -> Call.get(KEYS));
    }

    /** The key stops working at once. */
    public void revokeKey(String id) {
        session.send(Call.delete(KEYS + segment(id)));
    }

    /** Whether the server can recall now. It asks once, with any key, and does not throw. */
    public boolean healthy() {
        try {
            session.sendOnce(Call.get("/actuator/health"));
            return true;
        } catch (MemoirException e) {
            return false;
        }
    }

    public Status status() {
        return session.send(Call.get(ADMIN + "/status"), Status.class);
    }

    /** Starts to fill new read stores from the log. It needs the root key. */
    public Status rebuild() {
        return session.send(Call.post(ADMIN + "/rebuild"), Status.class);
    }

    /** Compares the read stores with a replay of the log, however long that takes. It needs the root key. */
    public Verification verify() {
        return session.send(Call.post(ADMIN + "/verify").withoutTimeout(), Verification.class);
    }

    /** Saves an archive of every tenant's data, however long that takes. It needs the root key. */
    public void backupTo(Path file) {
        Download.save(session, Call.get(ADMIN + "/backup").withoutTimeout(), file, tail -> true);
    }
}
