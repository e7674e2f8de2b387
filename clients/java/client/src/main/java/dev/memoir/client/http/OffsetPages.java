package dev.memoir.client.http;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Writes between two pages shift the offsets. So what was seen is passed over, and a list that shrank is read again. */
final class OffsetPages<T> implements Listing.Pages<T> {

    private final Session session;
    private final Class<T> type;
    private final Supplier<Call> call;
    private final String itemsField;
    private final List<String> identity;
    private final Set<List<JsonNode>> seen = new HashSet<>();
    private long offset;
    private long total;
    private boolean ended;

    OffsetPages(Session session, Class<T> type, Supplier<Call> call, String itemsField, List<String> identity) {
        this.session = session;
        this.type = type;
        this.call = call;
        this.itemsField = itemsField;
        this.identity = identity;
    }

    @Override
    public List<T> next(int most) {
        List<T> unseen = new ArrayList<>();
        while (unseen.isEmpty() && !ended) {
            JsonNode page = session.send(call.get().query("limit", most).query("offset", offset))
                    .body();
            long shrinkage = total - page.path("total").asLong();
            total -= shrinkage;
            if (shrinkage > 0) {
                offset = Math.max(0, offset - shrinkage);
                continue;
            }
            List<JsonNode> items = Json.readEach(page.path(itemsField), JsonNode.class);
            for (JsonNode item : items) {
                if (seen.add(identity.stream().map(item::path).toList())) {
                    unseen.add(Json.read(item, type));
                }
            }
            offset += items.size();
            ended = items.isEmpty() || offset >= total;
        }
        return unseen;
    }
}
