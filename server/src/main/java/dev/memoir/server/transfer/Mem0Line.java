package dev.memoir.server.transfer;

import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.transfer.values.ImportedTimes;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A memory as mem0 lists it. Its further fields are ignored. */
record Mem0Line(JsonMembers fields, ImportedTimes times) implements ItemLine {
    @Override
    public void queue(ImportBatches batches, LineSource source) {
        ForeignMemories memories = new ForeignMemories(batches, source);
        WrittenTime created = times.read("created_at", fields.get("created_at")).orElse(null);
        String content = Check.present("memory", text("memory").orElse(null));
        MemoryDraftBuilder draft = memories.draft()
                .content(content)
                .conversationId(text("run_id").orElse(null))
                .tags(categories())
                .metadata(metadata())
                .occurredAt(WrittenTime.instantOf(created))
                .utcOffset(WrittenTime.offsetOf(created))
                .expiresAt(times.read("expiration_date", fields.get("expiration_date"))
                        .map(WrittenTime::asExpiry)
                        .orElse(null));
        text("user_id").ifPresent(draft::userId);
        text("agent_id").ifPresent(draft::agentId);
        source.caller().userMeant(draft.userId());
        text("id")
                .ifPresentOrElse(
                        id -> memories.add(draft.build(), id),
                        () -> memories.addWithoutId(draft.build(), draft.conversationId() + "\n" + draft.occurredAt()));
    }

    /** Applications also give numbers as ids. */
    private Optional<String> text(String field) {
        JsonNode value = fields.get(field);
        if (value.isNull()) {
            return Optional.empty();
        }
        if (!value.isString() && !value.isIntegralNumber()) {
            throw new Refusal.Invalid(field, field + " must be a string");
        }
        return Optional.of(value.asString()).filter(text -> !text.isBlank());
    }

    private List<String> categories() {
        JsonNode value = fields.get("categories");
        if (!value.isNull() && !(value.isArray() && value.valueStream().allMatch(JsonNode::isString))) {
            throw new Refusal.Invalid("categories", "categories must be an array of strings");
        }
        return value.valueStream()
                .map(JsonNode::stringValue)
                .filter(category -> !category.isBlank())
                .distinct()
                .toList();
    }

    private JsonText metadata() {
        JsonText given = fields.raw("metadata");
        JsonText metadata = given.equals(JsonText.NULL) ? JsonText.EMPTY_OBJECT : given;
        Check.metadata(metadata);
        return text("app_id")
                .map(app -> JsonMembers.of(metadata).with("app_id", app).text())
                .orElse(metadata);
    }
}
