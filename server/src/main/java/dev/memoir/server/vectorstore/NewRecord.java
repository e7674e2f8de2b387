package dev.memoir.server.vectorstore;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.SuppliedVector;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;

/** A record as it is sent. The two times are accepted so that a record that was read can be sent again, and ignored. */
record NewRecord(
        @Nullable String id,
        @AtMost(Limits.CONTENT_BYTES) @Nullable String content,
        @AtMost(SuppliedVector.MAX_BYTES) @Nullable JsonText embedding,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable String createdAt,
        @Nullable String updatedAt) {

    RecordBody body() {
        if (id == null || id.isEmpty() || content == null || content.isEmpty() || embedding == null) {
            throw new Refusal.Invalid(null, "Missing required fields");
        }
        return new RecordBody(id, content, embedding, requireNonNullElse(metadata, JsonText.EMPTY_OBJECT));
    }
}
