package dev.memoir.client.vectorstore;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record to put into a vector store. */
public final class NewRecord extends Fields<NewRecord> {

    private NewRecord(Map<String, @Nullable Object> values) {
        super(values, NewRecord::new);
    }

    public static NewRecord of(String id, String content, float[] embedding) {
        return new NewRecord(Map.of()).with("id", id).with("content", content).with("embedding", embedding.clone());
    }

    public NewRecord metadata(Map<String, ? extends @Nullable Object> metadata) {
        return with("metadata", metadata);
    }
}
