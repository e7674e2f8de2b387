package dev.memoir.server.agent;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;

record NewAgent(
        @Nullable String id,
        @Nullable String name,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String description,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable String instructions,
        @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata) {

    CreateAgent command(Caller caller) {
        String stream = Ids.agent();
        return new CreateAgent(
                caller,
                stream,
                new AgentProfile(
                        requireNonNullElse(id, stream),
                        Check.present("name", name),
                        description,
                        instructions,
                        requireNonNullElse(metadata, JsonText.EMPTY_OBJECT)));
    }
}
