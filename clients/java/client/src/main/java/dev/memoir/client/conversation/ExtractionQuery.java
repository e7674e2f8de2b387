package dev.memoir.client.conversation;

import dev.memoir.client.http.Fields;
import dev.memoir.client.job.JobStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which extraction jobs to list. */
public final class ExtractionQuery extends Fields<ExtractionQuery> {

    private ExtractionQuery(Map<String, @Nullable Object> values) {
        super(values, ExtractionQuery::new);
    }

    public static ExtractionQuery all() {
        return new ExtractionQuery(Map.of());
    }

    public ExtractionQuery agentId(String agentId) {
        return with("agentId", agentId);
    }

    public ExtractionQuery userId(String userId) {
        return with("userId", userId);
    }

    public ExtractionQuery status(JobStatus... status) {
        return with("status", List.of(status));
    }

    /** Whether the built-in extractor stood in for the LLM. */
    public ExtractionQuery warned(boolean warned) {
        return with("warned", warned);
    }
}
