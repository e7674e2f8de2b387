package dev.memoir.api.vectorstore;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;

/** What a user wrote in a record. It is sealed in events. */
public record RecordBody(String id, String content, JsonText embedding, JsonText metadata) {

    public SuppliedVector vector() {
        return new SuppliedVector(embedding);
    }

    public void check() {
        Check.name("id", id);
        Check.notBlank("content", content);
        Check.text("content", content, Limits.CONTENT_BYTES);
        vector().check();
        Check.metadata(metadata);
    }
}
