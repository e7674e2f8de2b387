package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;

/** Queues a job that draws facts again from stored messages. They replace the facts that those messages gave before. */
public record RequestExtraction(Caller caller, ExtractionRequest request) implements Command<ExtractionTicket> {

    public RequestExtraction {
        request.check();
        if (!caller.bound()
                && request.agentId() == null
                && request.userId() == null
                && request.conversationId() == null) {
            throw new Refusal.Invalid(null, "Give agentId, userId or conversationId");
        }
    }
}
