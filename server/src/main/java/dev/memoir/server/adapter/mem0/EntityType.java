package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.databind.json.JsonMapper;

/** The four things that a memory of mem0's can belong to. */
enum EntityType {
    USER,
    AGENT,
    APP,
    RUN;

    /** Messages that name no run share this conversation, so that a history which is sent again is recognised. */
    static final String NO_RUN = "mem0-default";

    /** Such as {@code user_id}. */
    String field() {
        return name().toLowerCase(Locale.ROOT) + "_id";
    }

    static Optional<EntityType> withField(String field) {
        return Arrays.stream(values())
                .filter(type -> type.field().equals(field))
                .findFirst();
    }

    /** Reads {@code *} as any id. */
    Condition matching(String id) {
        return id.equals("*") ? isSet() : among(List.of(id));
    }

    Condition among(List<String> ids) {
        Check.names(field(), ids, Limits.IDS);
        return this == APP
                ? MetadataConditions.of(
                        List.of(AppId.KEY), "in", JsonMapper.shared().valueToTree(ids))
                : Condition.among(stored(), ids);
    }

    Condition isSet() {
        return switch (this) {
            case APP -> MetadataConditions.exists(List.of(AppId.KEY));
            case RUN -> Condition.all(List.of(Condition.isSet(stored()), Condition.not(among(List.of(NO_RUN)))));
            default -> Condition.isSet(stored());
        };
    }

    Condition containing(String text, boolean anyCase) {
        return Condition.contains(stored(), this == APP ? List.of(AppId.KEY) : List.of(), text, anyCase);
    }

    private Condition.Field stored() {
        return switch (this) {
            case USER -> Condition.Field.USER;
            case AGENT -> Condition.Field.AGENT;
            case APP -> Condition.Field.METADATA;
            case RUN -> Condition.Field.CONVERSATION;
        };
    }
}
