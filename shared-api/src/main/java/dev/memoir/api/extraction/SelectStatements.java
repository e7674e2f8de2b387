package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the built-in extractor which of people's own sentences say something lasting. It stores nothing. */
public record SelectStatements(Caller caller, Utterance message) implements Query<SelectStatements.Selected> {
    /**
     * One message by a person.
     *
     * @param previousTurn the message before it in the conversation, by anyone
     */
    public record Utterance(String content, @Nullable String previousTurn) {}

    /** @param statements the parts of the text that are worth keeping, word for word */
    public record Selected(List<String> statements) {}
}
