package dev.memoir.api.agent;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/** Replaces the fields of an agent that are not null here. */
public record UpdateAgent(
        Caller caller,
        String agentId,
        Expected expected,
        @Nullable String name,
        @Nullable Change<String> description,
        @Nullable Change<String> instructions,
        @Nullable JsonText metadata)
        implements Command<AgentView> {

    public UpdateAgent {
        Check.name("name", name);
        Check.text("description", Change.valueOf(description), Limits.DESCRIPTION_BYTES);
        Check.text("instructions", Change.valueOf(instructions), Limits.DESCRIPTION_BYTES);
        Check.metadata(metadata);
    }

    public AgentProfile applyTo(AgentProfile present) {
        return new AgentProfile(
                present.id(),
                requireNonNullElse(name, present.name()),
                Change.apply(description, present.description()),
                Change.apply(instructions, present.instructions()),
                requireNonNullElse(metadata, present.metadata()));
    }
}
