package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import org.jspecify.annotations.Nullable;

record AgentLine(
        @Nullable Kind kind,
        @Nullable String id,
        @Nullable String name,
        @Nullable String description,
        @Nullable String instructions,
        @Nullable JsonText metadata)
        implements ItemLine {
    static AgentLine of(AgentView agent) {
        return new AgentLine(
                Kind.AGENT, agent.id(), agent.name(), agent.description(), agent.instructions(), agent.metadata());
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        String checkedId = Check.present("id", id);
        AgentProfile profile = new AgentProfile(
                checkedId,
                requireNonNullElse(name, checkedId),
                description,
                instructions,
                requireNonNullElse(metadata, JsonText.EMPTY_OBJECT));
        batches.agents.add(new CreateAgent(source.caller(), Ids.agent(), profile), source);
    }
}
