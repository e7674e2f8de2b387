package dev.memoir.server.conversation;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.extraction.ExtractionTicket;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.AtMost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Messages to add to a conversation, as a request body or an MCP call gives them. */
public record NewMessages(
        @AtMost(AddMessages.MAX_MESSAGES) @Nullable List<NewMessage> messages,
        @Nullable String agentId,
        @Nullable String userId,
        @Nullable String conversationId,
        @Nullable String collectionId,
        @AtMost(Limits.TAGS) @Nullable List<String> tags,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable Boolean extract,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String instructions) {

    /**
     * @param memories the messages that were new, in order
     * @param skipped how many were not stored
     * @param extraction null if there is nothing to do
     */
    @JsonTypeName("AddedMessages")
    public record Added(
            String conversationId,
            List<MemoryView> memories,
            int skipped,
            @Nullable ExtractionTicket extraction) {}

    /** Stores the messages, and returns once reads show them. */
    public Added add(Exchange exchange) {
        List<NewMessage> sent = Check.present("messages", messages);
        AddMessages.Added added = exchange.write(command(exchange.caller(), sent), AddMessages.Added::memories);
        return new Added(
                added.conversationId(),
                added.memories(),
                sent.size() - added.memories().size(),
                added.extraction() == null ? null : ExtractionTicket.of(added.extraction()));
    }

    private AddMessages command(Caller caller, List<NewMessage> sent) {
        return new AddMessages(
                caller,
                NewMessage.draftsOf(sent),
                agentId,
                userId,
                requireNonNullElseGet(conversationId, Ids::conversation),
                collectionId,
                requireNonNullElse(tags, List.of()),
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT),
                requireNonNullElse(extract, true),
                instructions);
    }
}
