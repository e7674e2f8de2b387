package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.List;

/** Embeds a text with the server's model, and stores nothing. A long text gets the mean of its passages. */
public record EmbedText(Caller caller, String content) implements Query<EmbedText.Embedded> {

    public EmbedText {
        Check.notBlank("content", content);
        Check.text("content", content, Limits.CONTENT_BYTES);
    }

    public record Embedded(List<Float> embedding) {}
}
