package dev.memoir.command.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.keyvalue.DeleteEntry;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.keyvalue.MergeEntries;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentCommandHandler;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.runtime.eventstore.ReadAllowance;
import dev.memoir.command.runtime.idempotency.Idempotency;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Checks the caller's access to the agent here, so that it holds for both key-value APIs and for MCP. */
@Component
record EntryCommandHandler(
        KeyValueEntryRepository entries,
        AgentDirectory directory,
        AgentCommandHandler agents,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    EntryView handle(PutEntry command) {
        Caller caller = admit(command.caller(), command.agentId());
        return idempotency.runForView(
                () -> entries.write(
                        caller,
                        agents.findOrCreate(caller, command.agentId(), command.agentStream()),
                        command.draft(),
                        command.precondition()),
                entries::viewAt);
    }

    @CommandHandler
    MergeEntries.Merged handle(MergeEntries command) {
        Caller caller = admit(command.caller(), command.agentId());
        List<EntryView> written = idempotency.runForViews(
                () -> {
                    String agent = directory.streamOf(caller, command.agentId());
                    ReadAllowance allowance = new ReadAllowance();
                    return command.drafts().stream()
                            .map(draft -> entries.write(caller, agent, draft, Precondition.NONE, allowance))
                            .toList();
                },
                entries::viewAt);
        return new MergeEntries.Merged(
                written.size(), new ListEntries.Entries(written).lastUpdated().orElseGet(clock::instant));
    }

    @CommandHandler
    Tally handle(DeleteEntry command) {
        Caller caller = admit(command.caller(), command.agentId());
        return idempotency.run(() -> entries.delete(
                caller, directory.streamOf(caller, command.agentId()), command.key(), command.expected()));
    }

    @CommandHandler
    Imported handle(Import.ImportEntries command) {
        return Imported.counting(command.entries(), put -> {
            Caller caller = admit(command.caller(), put.agentId());
            String agent = agents.findOrCreate(caller, put.agentId(), put.agentStream());
            if (entries.has(caller.tenant(), agent, put.draft().pair().key())) {
                return false;
            }
            entries.write(caller, agent, put.draft(), put.precondition());
            return true;
        });
    }

    /** The agent is checked before the scope, so that even a read key is told that it named another agent. */
    private static Caller admit(Caller caller, String agentId) {
        caller.agentMeant(agentId);
        caller.require(Scope.WRITE);
        return caller;
    }
}
