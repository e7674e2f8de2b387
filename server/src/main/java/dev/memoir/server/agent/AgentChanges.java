package dev.memoir.server.agent;

import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Patches;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;

record AgentChanges(
        @Nullable Change<String> name,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable Change<String> description,
        @AtMost(Limits.DESCRIPTION_BYTES) @Nullable Change<String> instructions,
        @AtMost(Limits.METADATA_BYTES) @Nullable Change<JsonText> metadata) {

    UpdateAgent command(Caller caller, String id, Expected expected) {
        return new UpdateAgent(
                caller,
                id,
                expected,
                Patches.required("name", name),
                description,
                instructions,
                Patches.orEmpty(metadata, JsonText.EMPTY_OBJECT));
    }
}
