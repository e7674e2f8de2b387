package dev.memoir.client.audit;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass through a list that pages by position in the log. */
public final class EventPages implements Listing.Pages<Event> {

    private record Page(List<Event> items, long next, boolean hasMore) {}

    private final Session session;
    private final String path;
    private @Nullable EventQuery rest;

    private EventPages(Session session, String path, EventQuery query) {
        this.session = session;
        this.path = path;
        this.rest = query;
    }

    public static Listing<Event> listing(Session session, String path, EventQuery query) {
        return new Listing<>(() -> new EventPages(session, path, query));
    }

    @Override
    public List<Event> next(int most) {
        while (rest != null) {
            Page page = session.send(Call.get(path).query(rest).query("limit", most), Page.class);
            rest = page.hasMore() ? rest.past(page.next()) : null;
            if (!page.items().isEmpty()) {
                return page.items();
            }
        }
        return List.of();
    }
}
