package dev.memoir.command.memory.derived;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.command.Requests;
import dev.memoir.command.TestNode;
import dev.memoir.command.TestStorage;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivationPolicy.Reaction;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.messaging.unitofwork.DefaultUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class DerivedMemoriesTest {

    /** A kind of derived memory whose sources stay live, so that each can back several. It notes what it is told. */
    private final class Quote implements DerivationPolicy {
        private final List<String> seen = new ArrayList<>();

        @Override
        public boolean governs(MemoryState derived) {
            return true;
        }

        @Override
        public Optional<MemoryState> restorable(LoadedMemory deleted) {
            return Optional.empty();
        }

        @Override
        public Reaction react(SourceChange change, LoadedMemory derived, List<LoadedMemory> changed) {
            Sources remaining = new Sources(derived.traits().descent().sources().stream()
                    .flatMap(source -> memories().findByStream(source).stream())
                    .toList());
            seen.add("%s: %s %s, left %s"
                    .formatted(
                            derived.text().content(), new Sources(changed).contents(), change, remaining.contents()));
            return remaining.size() == 0
                    ? new Reaction.Delete(List.of())
                    : new Reaction.Revise(
                            derived.state().withTraits(derived.traits().withDescent(remaining.descent(0))));
        }
    }

    @AutoClose
    private final TestStorage storage = TestStorage.sqlite();

    private TestNode node = storage.start();

    @Test
    void aChangeReachesEveryMemoryThatIsDerivedFromTheSourceAndThoseDerivedFromThem() {
        String tea = store("tea");
        String figs = store("figs");
        String both = derive("both", tea, figs);
        String onlyTea = derive("only tea", tea);
        derive("second hand", onlyTea);
        derive("only figs", figs);
        Quote policy = new Quote();
        DerivedMemories derived = new DerivedMemories(
                memories(),
                node.bean(DerivationLinks.class),
                node.bean(DerivationLinkMigration.class),
                node.bean(EventStreams.class),
                List.of(policy),
                List.of());

        inCommand(() -> {
            LoadedMemory source = memories().findByStream(tea).orElseThrow();
            memories().delete(source, Expected.ANY);
            derived.onChange(SourceChange.DELETED, List.of(source));
        });

        assertThat(policy.seen)
                .containsExactlyInAnyOrder(
                        "both: [tea] DELETED, left [figs]",
                        "only tea: [tea] DELETED, left []",
                        "second hand: [only tea] DELETED, left []");
        assertThat(derived.contentKeysHolding(tea))
                .hasSize(4)
                .contains(tea, both + "/1", onlyTea + "/1")
                .doesNotContain(both + "/2");
    }

    @Test
    void dataWithoutLinksGetsThemAtTheNextStart() {
        String tea = store("tea");
        String both = derive("both", tea, store("figs"));
        node.bean(Database.class).update("DELETE FROM derivation");
        node.bean(Database.class).update("DELETE FROM birthmark WHERE name = 'derivation-links-filled'");
        node.close();

        node = storage.start();

        assertThat(node.bean(DerivedMemories.class).contentKeysHolding(tea)).containsExactly(tea, both + "/1");
    }

    @Test
    void aLogThatLacksTheEventsAtTheStartRefusesChangesUntilItHasThem() {
        String tea = store("tea");
        String both = derive("both", tea, store("figs"));
        node.bean(Database.class).update("DELETE FROM derivation");
        node.bean(Database.class).update("DELETE FROM birthmark WHERE name = 'derivation-links-filled'");
        node.bean(Database.class).update("UPDATE event SET stream = 'elsewhere' WHERE stream = ?", both);
        node.close();

        node = storage.start();
        assertThatThrownBy(() -> node.send(Requests.rewrite(Requests.WRITER, tea, "coffee")))
                .isInstanceOf(Refusal.Unavailable.class);

        node.bean(Database.class).update("UPDATE event SET stream = ? WHERE stream = 'elsewhere'", both);
        assertThat(node.bean(DerivedMemories.class).contentKeysHolding(tea)).containsExactly(tea, both + "/1");
    }

    private String store(String content) {
        return node.send(Requests.store(content)).id();
    }

    private String derive(String content, String... sources) {
        MemoryDraft draft = Requests.draft(content, null, null);
        inCommand(() -> {
            MemoryState state = MemoryState.first(draft, null, CollectionRef.NONE, Instant.now());
            Descent descent = new Sources(Stream.of(sources)
                            .map(source -> memories().findByStream(source).orElseThrow())
                            .toList())
                    .descent(0);
            memories()
                    .add(
                            Caller.DEFAULT_TENANT,
                            draft.stream(),
                            state.withTraits(state.traits().withDescent(descent)),
                            Instant.now());
        });
        return draft.stream();
    }

    private void inCommand(Runnable work) {
        UnitOfWork<?> unitOfWork = DefaultUnitOfWork.startAndGet(new GenericCommandMessage<>("test"));
        unitOfWork.attachTransaction(node.bean(Database.class).transactions());
        unitOfWork.execute(work);
    }

    private MemoryRepository memories() {
        return node.bean(MemoryRepository.class);
    }
}
