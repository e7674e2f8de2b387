package dev.memoir.query.adapter.mongo;

import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bson.Document;

/**
 * Keeps a cursor's batches small. MongoDB fills each with up to 16 MB, and can be told only a number of documents. So a
 * read sends a large document's id and size in its place, and such documents are then fetched a megabyte at a time.
 * Small ones cost no further round trip.
 */
final class SizedDocuments implements Consumer<Document> {

    static final int PER_BATCH = 128;

    private static final int BATCH_BYTES = Limits.KB * Limits.KB;
    private static final int LARGEST_INLINE = BATCH_BYTES / 4;
    private static final String WHOLE = "whole";
    private static final String BYTES = "bytes";

    private final Function<List<String>, List<Document>> byIds;
    private final Consumer<Document> visitor;
    private final List<Document> waiting = new ArrayList<>();

    private long waitingBytes;
    private int missing;

    SizedDocuments(Function<List<String>, List<Document>> byIds, Consumer<Document> visitor) {
        this.byIds = byIds;
        this.visitor = visitor;
    }

    /** The projection that gives what {@link #accept} takes, for a read of so many documents. */
    static Document projection(int limit) {
        int largest = Math.min(LARGEST_INLINE, BATCH_BYTES / Math.min(limit, PER_BATCH));
        Document bytes = new Document("$bsonSize", "$$ROOT");
        Document tooLarge = new Document("$gt", List.of(bytes, largest));
        return new Document(BYTES, bytes).append(WHOLE, new Document("$cond", List.of(tooLarge, "$$REMOVE", "$$ROOT")));
    }

    @Override
    public void accept(Document sized) {
        if (waiting.isEmpty() && sized.get(WHOLE) instanceof Document whole) {
            visitor.accept(whole);
            return;
        }
        waiting.add(sized);
        waitingBytes += sized.getInteger(BYTES);
        if (waitingBytes >= BATCH_BYTES) {
            flush();
        }
    }

    /** Visits the documents that still wait. */
    void flush() {
        if (waiting.isEmpty()) {
            return;
        }
        ReplyMeter.current().expect(waitingBytes);
        Map<String, Document> large = new HashMap<>();
        byIds.apply(waiting.stream()
                        .filter(sized -> !sized.containsKey(WHOLE))
                        .map(SizedDocuments::idOf)
                        .toList())
                .forEach(document -> large.put(idOf(document), document));
        for (Document sized : waiting) {
            Document document = sized.get(WHOLE) instanceof Document whole ? whole : large.get(idOf(sized));
            if (document == null) {
                missing++;
            } else {
                visitor.accept(document);
            }
        }
        waiting.clear();
        waitingBytes = 0;
    }

    /** How many large documents were deleted before they could be fetched. */
    int missing() {
        return missing;
    }

    private static String idOf(Document document) {
        return document.getString(MongoDocuments.ID);
    }
}
