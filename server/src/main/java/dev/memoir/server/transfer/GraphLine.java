package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.IgnoresUnknownFields;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** An entity or a relation from the knowledge graph of the reference MCP memory server. */
@IgnoresUnknownFields
record GraphLine(
        @Nullable String name,
        @Nullable String entityType,
        @AtMost(100_000) @Nullable List<String> observations,
        @Nullable String from,
        @Nullable String to,
        @Nullable String relationType)
        implements ItemLine {
    @Override
    public void queue(ImportBatches batches, LineSource source) {
        ForeignMemories memories = new ForeignMemories(batches, source);
        ObjectNode metadata = JsonNodeFactory.instance.objectNode();
        if (relationType != null) {
            metadata.put("from", required("from", from))
                    .put("to", required("to", to))
                    .put("relationType", required("relationType", relationType));
            add(memories, from + " " + relationType.replace('_', ' ') + " " + to, metadata);
            return;
        }
        String subject = required("name", name);
        metadata.put("entity", subject);
        if (entityType != null && !entityType.isBlank()) {
            metadata.put("entityType", required("entityType", entityType));
            subject += " (" + entityType + ")";
        }
        // An observation such as "Speaks Dutch" means nothing without its entity's name.
        String prefix = subject + ": ";
        List<String> told = requireNonNullElse(observations, List.<String>of()).stream()
                .filter(observation -> !observation.isBlank())
                .toList();
        told.forEach(observation -> Check.text("observations", prefix + observation, Limits.CONTENT_BYTES));
        told.forEach(observation -> add(memories, prefix + observation, metadata));
        if (told.isEmpty()) {
            add(memories, subject, metadata);
        }
    }

    private static void add(ForeignMemories memories, String content, ObjectNode metadata) {
        memories.addWithoutId(
                memories.draft()
                        .content(content)
                        .metadata(new JsonText(metadata.toString()))
                        .build(),
                "graph");
    }

    private static String required(String field, @Nullable String value) {
        Check.name(field, value);
        return Check.present(field, value);
    }
}
