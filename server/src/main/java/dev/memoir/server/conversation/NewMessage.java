package dev.memoir.server.conversation;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.memory.Role;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.IgnoresUnknownFields;
import dev.memoir.server.runtime.input.TextParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A message as the OpenAI, Anthropic and LangChain libraries write it.
 *
 * @param type stands in for {@code role}, as in LangChain's messages
 * @param parts stands in for {@code content}, as in Gemini's and the Vercel AI SDK's messages
 */
@IgnoresUnknownFields
public record NewMessage(
        @Nullable String role,
        @AtMost(Limits.CONTENT_BYTES) @Nullable TextParts content,
        @Nullable String id,
        @Nullable String name,
        @Nullable WrittenTime occurredAt,
        @Nullable String type,
        @AtMost(Limits.CONTENT_BYTES) @Nullable TextParts parts) {

    private static final Map<String, Role> ROLES = Map.of(
            "user",
            Role.USER,
            "human",
            Role.USER,
            "assistant",
            Role.ASSISTANT,
            "ai",
            Role.ASSISTANT,
            "model",
            Role.ASSISTANT);
    private static final Set<String> SKIPPED_ROLES = Set.of("system", "developer", "tool", "function");

    /** The items of OpenAI's Responses API that are no messages, and so have no role. */
    private static final Pattern SKIPPED_TYPES = Pattern.compile("reasoning|\\w+_call(_output)?");

    /** Those of a request's {@code messages} that are to be stored. */
    public static List<MessageDraft> draftsOf(List<NewMessage> sent) {
        if (sent.isEmpty()) {
            throw new Refusal.Invalid("messages", "messages must hold at least one message");
        }
        List<MessageDraft> drafts = new ArrayList<>();
        for (int i = 0; i < sent.size(); i++) {
            try {
                sent.get(i).draft().ifPresent(drafts::add);
            } catch (Refusal refusal) {
                throw refusal.under("messages[" + i + "]");
            }
        }
        return drafts;
    }

    /** Empty for a message that is not stored: one that is neither a person's nor the assistant's, or has no text. */
    private Optional<MessageDraft> draft() {
        String named = requireNonNullElse(role, requireNonNullElse(type, "")).toLowerCase(Locale.ROOT);
        if (SKIPPED_ROLES.contains(named)
                || (role == null && SKIPPED_TYPES.matcher(named).matches())) {
            return Optional.empty();
        }
        Role known = ROLES.get(named);
        if (known == null) {
            throw new Refusal.Invalid(
                    "role",
                    role == null
                            ? "role is required"
                            : "role must be one of user, assistant, system, developer, tool, human, ai, model");
        }
        return Stream.of(content, parts)
                .filter(Objects::nonNull)
                .map(TextParts::text)
                .filter(text -> !Check.isBlank(text))
                .findFirst()
                .map(text -> new MessageDraft(
                        known,
                        text,
                        unlessEmpty(id),
                        unlessEmpty(name),
                        WrittenTime.instantOf(occurredAt),
                        WrittenTime.offsetOf(occurredAt)));
    }

    private static @Nullable String unlessEmpty(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
