package dev.memoir.command.keyvalue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.keyvalue.DeleteEntry;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.keyvalue.MergeEntries;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.message.Command;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KeyValueEntryTest {

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private final TestNode node = storage.start();

    @Test
    void noCommandReachesAnotherAgentsEntries() {
        Caller bound = node.newAgent("scout");
        node.send(put(Caller.ROOT, "clerk", "1"));
        int before = node.events().size();

        for (Command<?> command : List.of(
                put(bound, "clerk", "2"),
                new MergeEntries(bound, "clerk", List.of(EntryDraft.of("k", JsonText.NULL))),
                new DeleteEntry(bound, "clerk", "k", Expected.ANY))) {
            assertThatExceptionOfType(Refusal.CrossAgent.class).isThrownBy(() -> node.send(command));
        }

        assertThat(node.events()).hasSize(before);
    }

    @Test
    void aKeyOfADeletedAgentDoesNotReachItsNamesake() {
        Caller bound = node.newAgent("scout");
        node.send(new DeleteAgent(Caller.ROOT, "scout", Expected.ANY));
        assertThatExceptionOfType(Refusal.NotFound.class).isThrownBy(() -> node.send(put(bound, "scout", "1")));

        node.send(put(Caller.ROOT, "scout", "1"));

        assertThatExceptionOfType(Refusal.NotFound.class).isThrownBy(() -> node.send(put(bound, "scout", "2")));
    }

    @Test
    void aWriteReadsOnlyTheNewestEvent() {
        node.send(put(Caller.ROOT, "scout", "1"));
        node.send(put(Caller.ROOT, "scout", "2"));
        node.bean(Database.class)
                .update(
                        "UPDATE event SET event_type = 'unreadable' WHERE event_type = ? AND sequence_number = 0",
                        EventCatalog.nameOf(EntryWritten.class));

        assertThat(node.send(put(Caller.ROOT, "scout", "3")).version()).isEqualTo(3);
    }

    private static PutEntry put(Caller caller, String agent, String value) {
        return new PutEntry(caller, agent, Ids.agent(), EntryDraft.of("k", new JsonText(value)), Precondition.NONE);
    }
}
