package dev.memoir.api.vectorstore;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;

/** Compares a text with the server's own embedding of each record's content. */
public record SearchByText(Caller caller, StoreName store, String text, int topK) implements Query<Matches> {

    public SearchByText {
        Check.notBlank("embeddingSearch", text);
        Check.text("embeddingSearch", text, Limits.QUERY_BYTES);
        Check.between("topK", topK, 1, Limits.PAGE);
    }
}
