package dev.memoir.server.adapter.mem0;

import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/**
 * What mem0's clients add to any request. A key has one tenant, so the organisation and the project select nothing.
 *
 * @param outputFormat {@code v1.1} asks an older route for an object with {@code results}, in place of a bare array
 */
@JsonNaming(SnakeCaseStrategy.class)
record ClientFields(
        @Nullable TextOrNumber orgId,
        @Nullable TextOrNumber projectId,
        @Nullable String orgName,
        @Nullable String projectName,
        @Nullable String source,
        @Nullable String version,
        @Nullable String apiVersion,
        @Nullable String outputFormat,
        @Nullable Boolean enableGraph) {

    record Results(List<?> results) {}

    ClientFields {
        if (Boolean.TRUE.equals(enableGraph)) {
            throw Mem0ErrorShape.notServed("enable_graph");
        }
    }

    /** A list as an older route answers it. */
    Object inOutputFormat(List<?> results) {
        return "v1.1".equals(outputFormat) ? new Results(results) : results;
    }
}
