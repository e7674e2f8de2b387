package dev.memoir.client.transfer;

import dev.memoir.client.conversation.Owner;
import dev.memoir.client.error.ApiException;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Download;
import dev.memoir.client.http.Json;
import dev.memoir.client.http.Session;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Moves data out of a tenant and into one. Both ways stream, so a file may have any size. */
public final class Transfer {

    private static final Pattern LAST_LINE = Pattern.compile("(^|\n)\\{\"kind\":\"end\".*}\\s*$");

    private final Session session;

    public Transfer(Session session) {
        this.session = session;
    }

    /** Saves the present data as JSON Lines, in a file that only its owner can read. It replaces the file once whole. */
    public void exportTo(Path file, Owner owner) {
        Download.save(session, Call.get("/v1/memory/export").query(owner), file, LAST_LINE.asPredicate());
    }

    /**
     * Stores an export or another file of memories, however long that takes. It never replaces anything.
     *
     * @throws IncompleteImportException if any item is bad
     */
    public ImportReport importFrom(Path file, ImportOptions options) {
        try {
            return session.send(
                    options.applyTo(Call.post("/v1/memory/import").file(file).withoutTimeout()), ImportReport.class);
        } catch (ApiException refusal) {
            throw Json.parseOrMissing(refusal.body()).has("stored") ? new IncompleteImportException(refusal) : refusal;
        }
    }
}
