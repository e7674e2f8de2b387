package dev.memoir.server.adapter.mem0;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.conversation.NewMessage;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** The body of an add. */
@JsonNaming(SnakeCaseStrategy.class)
record AddRequest(
        @AtMost(AddMessages.MAX_MESSAGES) @Nullable List<NewMessage> messages,
        @JsonUnwrapped EntityIds ids,
        @Nullable EntityIds filters,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
        @Nullable Boolean infer,
        @Nullable TextOrNumber timestamp,
        @Nullable TextOrNumber expirationDate,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String customInstructions,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String agentCustomInstructions,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String includes,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String excludes,
        @Nullable Boolean asyncMode,
        @Nullable JsonText customCategories,
        @Nullable JsonText structuredDataSchema,
        @Nullable Boolean immutable,
        @JsonUnwrapped ClientFields client) {

    AddRequest {
        if (customCategories != null) {
            throw Mem0ErrorShape.notServed("custom_categories");
        }
        if (structuredDataSchema != null) {
            throw Mem0ErrorShape.notServed("structured_data_schema");
        }
        if (Boolean.TRUE.equals(immutable)) {
            throw Mem0ErrorShape.notServed("immutable");
        }
    }

    boolean infers() {
        return !Boolean.FALSE.equals(infer);
    }

    /** The ids at the top level and in {@code filters}. */
    Map<EntityType, String> owners(Caller caller) {
        Map<EntityType, String> owners = ids.given();
        (filters == null ? Map.<EntityType, String>of() : filters.given()).forEach((type, id) -> {
            if (!id.equals(owners.computeIfAbsent(type, absent -> id))) {
                throw new Refusal.Invalid(
                        type.field(), type.field() + " has one value at the top level and another in filters");
            }
        });
        if (owners.isEmpty() && !caller.bound()) {
            throw EntityIds.noneGiven();
        }
        owners.forEach((type, id) -> {
            Check.name(type.field(), id);
            if (id.equals("*")) {
                throw new Refusal.Invalid(
                        type.field(), type.field() + " must not be '*', which filters read as any id");
            }
        });
        return owners;
    }

    AddMessages asMessages(Caller caller) {
        Map<EntityType, String> owners = owners(caller);
        return new AddMessages(
                caller,
                drafts(),
                owners.get(EntityType.AGENT),
                owners.get(EntityType.USER),
                owners.getOrDefault(EntityType.RUN, EntityType.NO_RUN),
                null,
                List.of(),
                metadataWith(owners),
                true,
                instructions(),
                Mem0Time.expiry(expirationDate),
                // Without a run, the same messages again may well be another conversation.
                owners.containsKey(EntityType.RUN)
                        ? AddMessages.Repeats.STORED_AFTER_DELETION
                        : AddMessages.Repeats.STORED_AFTER_CHANGE);
    }

    /** Each message word for word, as {@code infer: false} asks. */
    StoreMemories asMemories(Caller caller) {
        Map<EntityType, String> owners = owners(caller);
        JsonText stored = metadataWith(owners);
        return new StoreMemories(
                caller,
                drafts().stream()
                        .map(message -> MemoryDraftBuilder.builder().stream(Ids.memory())
                                .content(message.content())
                                .agentId(owners.get(EntityType.AGENT))
                                .userId(owners.get(EntityType.USER))
                                .conversationId(owners.get(EntityType.RUN))
                                .type(MemoryType.SEMANTIC)
                                .confidence(1)
                                .tags(List.of())
                                .metadata(stored)
                                .speaker(message.name())
                                // Without a role it counts as something known about the user, which an assistant's
                                // words are not.
                                .role(message.role() == Role.ASSISTANT ? Role.ASSISTANT : null)
                                .occurredAt(message.occurredAt())
                                .utcOffset(message.utcOffset())
                                .expiresAt(Mem0Time.expiry(expirationDate))
                                .build())
                        .toList());
    }

    private List<MessageDraft> drafts() {
        List<MessageDraft> drafts = NewMessage.draftsOf(Check.present("messages", messages));
        if (drafts.isEmpty()) {
            throw new Refusal.Invalid(
                    "messages", "messages has no text by a user or an assistant. Memoir stores no images or documents");
        }
        if (timestamp == null) {
            return drafts;
        }
        WrittenTime time = Mem0Time.parse("timestamp", timestamp.text()).start();
        return drafts.stream()
                .map(each -> new MessageDraft(
                        each.role(), each.content(), each.id(), each.name(), time.instant(), time.offset()))
                .toList();
    }

    private JsonText metadataWith(Map<EntityType, String> owners) {
        return AppId.add(owners.get(EntityType.APP), requireNonNullElse(metadata, JsonText.EMPTY_OBJECT));
    }

    private @Nullable String instructions() {
        String all = Stream.of(
                        customInstructions,
                        agentCustomInstructions,
                        includes == null ? null : "Keep only: " + includes,
                        excludes == null ? null : "Leave out: " + excludes)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("\n"));
        return all.isBlank() ? null : all;
    }
}
