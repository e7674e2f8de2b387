package dev.memoir.client.vectorstore;

import static dev.memoir.client.http.Encoding.segment;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Json;
import dev.memoir.client.http.Listing;
import dev.memoir.client.http.Session;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The vector stores of one namespace. */
public final class VectorStores {

    private static final String ROOT = "/api/memory";

    private final Session session;
    private final String namespace;

    public VectorStores(Session session, String namespace) {
        this.session = session;
        this.namespace = namespace;
    }

    /** A store. Its first record fixes its {@code dimension}. */
    public record Store(
            @JsonProperty("file") String name,
            long itemCount,
            @Nullable Integer dimension,
            Instant createdAt,
            Instant updatedAt,
            Instant lastAccessed) {}

    /** A record with its whole vector. */
    public record WholeRecord(
            String id,
            String content,
            Map<String, @Nullable Object> metadata,
            List<Double> embedding,
            Instant createdAt,
            Instant updatedAt) {}

    /** A record with the first numbers of its vector. A search adds {@code similarity}, the cosine. */
    public record Row(
            String id,
            String content,
            Map<String, @Nullable Object> metadata,
            List<Double> embeddingPreview,
            @Nullable Double similarity) {}

    public void create(String store) {
        send(Call.post(ROOT + "/create").json(Map.of("storeName", store)));
    }

    /** Deletes a store and its records, for good. */
    public void delete(String store) {
        send(Call.delete(ROOT + segment(store)));
    }

    /** Oldest first. */
    public Listing<Store> list() {
        return list("");
    }

    public Listing<Store> list(String nameContains) {
        return Listing.of(
                session,
                Store.class,
                () -> inNamespace(Call.get(ROOT + "/query").query("query", nameContains)),
                "files",
                "file");
    }

    /** Stores a record, in place of any with that id. */
    public void putRecord(String store, NewRecord record) {
        send(Call.post(records(store)).json(record));
    }

    /** Deletes a record, for good. */
    public void deleteRecord(String store, String id) {
        send(Call.delete(records(store) + segment(id)));
    }

    /** Oldest first. */
    public Listing<Row> listRecords(String store) {
        return Listing.of(session, Row.class, () -> inNamespace(Call.get(records(store))), "rows", "id");
    }

    /** All of a store's records at once. */
    public List<WholeRecord> getRecords(String store) {
        return Json.readEach(send(Call.get(ROOT + segment(store))), WholeRecord.class);
    }

    /** The records whose own vectors are nearest. */
    public List<Row> search(String store, float[] embedding, int topK) {
        return rowsOf(Call.post(ROOT + segment(store) + "/search").json(Map.of("embedding", embedding, "topK", topK)));
    }

    /** The records whose content is nearest in meaning. */
    public List<Row> search(String store, String text, int topK) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("The text to search for must not be empty");
        }
        return rowsOf(Call.get(records(store)).query("embeddingSearch", text).query("topK", topK));
    }

    /** A text's vector under the server's model. */
    public float[] embed(String text) {
        return Json.read(
                send(Call.post(ROOT + "/embeddings").json(Map.of("content", text)))
                        .path("embedding"),
                float[].class);
    }

    private List<Row> rowsOf(Call search) {
        return Json.readEach(send(search).path("rows"), Row.class);
    }

    private JsonNode send(Call call) {
        return session.send(inNamespace(call)).body();
    }

    private Call inNamespace(Call call) {
        return call.header("database-id-hash", namespace);
    }

    private static String records(String store) {
        return ROOT + segment(store) + "/records";
    }
}
