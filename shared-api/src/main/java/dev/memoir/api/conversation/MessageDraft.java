package dev.memoir.api.conversation;

import dev.memoir.api.memory.Role;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A message that is yet to be stored.
 *
 * @param id the caller's own id for it, by which it is recognised if it is sent again
 * @param name who said it. By default the speaker is the role
 * @param utcOffset the offset that {@code occurredAt} was given with; null for UTC
 */
public record MessageDraft(
        Role role,
        String content,
        @Nullable String id,
        @Nullable String name,
        @Nullable Instant occurredAt,
        @Nullable ZoneOffset utcOffset) {

    public MessageDraft {
        Check.notBlank("content", content);
        Check.text("content", content, Limits.CONTENT_BYTES);
        Check.name("id", id);
        Check.name("name", name);
        Check.time("occurredAt", occurredAt);
    }

    public String speaker() {
        return name == null ? role.name().toLowerCase(Locale.ROOT) : name;
    }
}
