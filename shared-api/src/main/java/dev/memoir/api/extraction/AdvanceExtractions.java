package dev.memoir.api.extraction;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Extractor;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stores the facts from one step of some jobs, in order. A step that has been recorded already is passed over. */
public record AdvanceExtractions(Caller caller, List<Step> steps) implements Command<Tally> {

    /**
     * @param number the job's count of steps when this one began
     * @param messages the streams of the messages that the step covered
     * @param cursor where a job that reads stored messages goes on
     * @param last whether the job has no more messages
     * @param llmFailure why the built-in extractor stood in, completing "the LLM ..."
     */
    public record Step(
            String job,
            long number,
            List<String> messages,
            MessageCursor cursor,
            boolean last,
            Extractor extractor,
            List<FactDraft> facts,
            List<RefusalReason> refused,
            @Nullable String llmFailure) {}
}
