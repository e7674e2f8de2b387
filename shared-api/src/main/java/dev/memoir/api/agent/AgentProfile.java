package dev.memoir.api.agent;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/** What a user wrote about an agent. It is sealed in events. */
public record AgentProfile(
        String id,
        String name,
        @Nullable String description,
        @Nullable String instructions,
        JsonText metadata) {

    /** The profile of an agent that is made on first use, of which only the id is known. */
    public static AgentProfile ofId(String id) {
        return new AgentProfile(id, id, null, null, JsonText.EMPTY_OBJECT);
    }

    public void check() {
        Check.name("id", id);
        if (id.equals("all")) {
            throw new Refusal.Invalid("id", "id must not be 'all', which stands for every agent");
        }
        if (id.indexOf(0) >= 0) {
            throw new Refusal.Invalid("id", "id must not hold a NUL, which no URL can carry");
        }
        Check.name("name", Check.present("name", name));
        Check.text("description", description, Limits.DESCRIPTION_BYTES);
        Check.text("instructions", instructions, Limits.DESCRIPTION_BYTES);
        Check.metadata(metadata);
    }
}
