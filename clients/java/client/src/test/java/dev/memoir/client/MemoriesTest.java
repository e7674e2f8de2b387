package dev.memoir.client;

import static dev.memoir.client.TestServer.ODD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.error.BadRequestException;
import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.error.PreconditionFailedException;
import dev.memoir.client.memory.Filter;
import dev.memoir.client.memory.Memories;
import dev.memoir.client.memory.Memory;
import dev.memoir.client.memory.MemoryChanges;
import dev.memoir.client.memory.NewMemory;
import dev.memoir.client.memory.Question;
import dev.memoir.client.memory.Recalled;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoriesTest {

    private final Memoir memoir = TestServer.newTenant();
    private final Memories memories = memoir.memories();

    @Test
    void aMemoryIsChangedDeletedAndRestored() {
        Memory stored = memories.create(NewMemory.of("Lives in Berlin")
                .userId("ada")
                .speaker("Ada")
                .type(Memory.Type.IDENTITY)
                .occurredAt(OffsetDateTime.parse("2024-05-01T23:30+09:00")));
        assertThat(stored.type()).isEqualTo(Memory.Type.IDENTITY);
        assertThat(stored.utcOffset()).isEqualTo("+09:00");

        Memory changed = memories.update(
                stored.id(), MemoryChanges.of().content("Lives in Madrid").clear("speaker"));
        assertThat(changed.speaker()).isNull();
        assertThat(changed.userId()).isEqualTo("ada");
        assertThat(memories.get(stored.id(), stored.updatedAt()).content()).isEqualTo("Lives in Berlin");
        assertThatThrownBy(() -> memories.delete(stored.id(), stored.version()))
                .isInstanceOf(PreconditionFailedException.class);

        memories.delete(stored.id(), changed.version());
        assertThatThrownBy(() -> memories.peek(stored.id())).isInstanceOf(NotFoundException.class);
        memories.restore(stored.id());
        assertThat(memories.history(stored.id(), EventQuery.all()).toList())
                .extracting(Event::type)
                .containsExactly("memory.stored", "memory.updated", "memory.deleted", "memory.restored");
    }

    @Test
    void recallGivesWholeMemoriesWithTheirScores() {
        Memory stored = memories.create(NewMemory.of("Lives in Berlin").userId("ada"));
        memories.create(NewMemory.of("Lives in Oslo").userId("omar"));

        Recalled recalled = memories.recall(
                Question.of("Where do they live?").userId("ada").maxTokens(100).explain(true));

        assertThat(recalled.context()).contains("Berlin");
        assertThat(recalled.memories()).singleElement().satisfies(hit -> {
            assertThat(hit.memory().createdAt()).isEqualTo(stored.createdAt());
            assertThat(hit.memory().tier()).isEqualTo(Memory.Tier.HOT);
            assertThat(hit.similarity()).isPositive();
            assertThat(hit.explain().signals()).isNotEmpty();
        });
    }

    @Test
    void filtersReachTheServerAsTheyWereGiven() {
        memories.create(NewMemory.of("Has ten seats")
                .userId(ODD)
                .tags("x y", "z")
                .type(Memory.Type.EPISODIC)
                .metadata(Map.of("seats", 10)));
        memories.create(NewMemory.of("Has two seats").userId(ODD).tags("z").metadata(Map.of("seats", 2)));
        Filter theirs = Filter.all().userId(ODD);

        assertThat(memories.count(theirs.tags("x y", "z").type(Memory.Type.EPISODIC)))
                .isEqualTo(1);
        assertThat(memories.count(
                        theirs.tiers(Memory.Tier.HOT, Memory.Tier.ARCHIVED).from(Instant.EPOCH)))
                .isEqualTo(2);
        assertThat(memories.search("seats", theirs.metadata(Map.of("seats", Map.of("$lt", 5))))
                        .toList())
                .extracting(Memory::content)
                .containsExactly("Has two seats");
    }

    @Test
    void aListSkipsAndRepeatsNothingWhileItChanges() {
        for (int batch = 0; batch < 3; batch++) {
            memories.createMany(IntStream.range(batch * 70, batch * 70 + 70)
                    .mapToObj(n -> NewMemory.of("Note " + n))
                    .toList());
        }
        EventQuery stores = EventQuery.all().types("memory.stored");
        assertThat(memoir.events().list(stores).toList()).hasSize(210).doesNotHaveDuplicates();
        assertThat(memoir.events().list(stores.newestFirst()).limit(205).stream()
                        .map(event -> -event.position())
                        .toList())
                .hasSize(205)
                .isSorted()
                .doesNotHaveDuplicates();

        List<String> whileStoring = new ArrayList<>();
        for (Memory memory : memories.list(Filter.all())) {
            whileStoring.add(memory.id());
            if (whileStoring.size() == 1) {
                memories.create(NewMemory.of("A latecomer"));
            }
        }
        assertThat(whileStoring).hasSize(210).doesNotHaveDuplicates();

        List<String> whileDeleting = new ArrayList<>();
        for (Memory memory : memories.list(Filter.all())) {
            whileDeleting.add(memory.id());
            if (whileDeleting.size() == 200) {
                assertThat(memories.deleteMany(whileDeleting)).isEqualTo(200);
            }
        }
        assertThat(whileDeleting).hasSize(211).doesNotHaveDuplicates();
    }

    @Test
    void aRefusalNamesItsField() {
        assertThatThrownBy(() -> memories.create(NewMemory.of("Too sure").confidence(2)))
                .isInstanceOfSatisfying(BadRequestException.class, refusal -> {
                    assertThat(refusal.code()).isEqualTo("VALIDATION_ERROR");
                    assertThat(refusal.field()).isEqualTo("confidence");
                });
    }

    @Test
    void whatWouldReachTheServerAsAnotherValueIsRefused() {
        assertThatThrownBy(() -> Filter.all().userId(null)).hasMessage("userId");
        assertThatThrownBy(() -> memories.count(Filter.all().tags("a,b")))
                .hasMessageContaining("splits tags at commas");
        assertThatThrownBy(() -> memories.create(NewMemory.of("x"), "注文")).hasMessageContaining("ASCII");
        assertThatThrownBy(() -> memories.create(NewMemory.of("Cut \ud83d"))).hasMessageContaining("surrogate");
        assertThatThrownBy(() -> memories.get("")).hasMessageContaining("must not be empty");
        assertThatThrownBy(() -> memories.get("\ud83d")).hasMessageContaining("surrogate");
    }
}
