package dev.memoir.command.runtime.saga;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.Migrations;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.SimpleSerializedType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredSagaNamesTest {
    /** Each saga's class in format 1, its name today, and its deadline's payload class and name if it has one. */
    private static final List<List<String>> SAGAS = Stream.of(
                    "cleanup.CleanupSaga cleanup Step cleanup.step",
                    "compaction.CompactionSaga compaction Step compaction.step",
                    "compaction.ThresholdSaga compaction-threshold",
                    "compaction.UndoSaga compaction-undo Step compaction-undo.step",
                    "erasure.ErasureSaga erasure Step erasure.step",
                    "erasure.RetentionSaga retention Sweep retention.sweep",
                    "tiering.TieringSaga tiering Sweep tiering.sweep")
            .map(line -> List.of(line.split(" ")))
            .toList();

    @Test
    void everyStoredNameStillHasItsClass() throws Exception {
        try (TestStorage storage = TestStorage.sqlite()) {
            Serializer serializer = storage.start().bean(Serializer.class);

            assertThat(Stream.concat(sagaNames().stream(), payloadNames().stream()))
                    .allSatisfy(name -> assertThat(serializer
                                    .typeForClass(serializer.classForType(new SimpleSerializedType(name, null)))
                                    .getName())
                            .isEqualTo(name));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theClassNamesOfFormatOneBecomeStoredNames(boolean postgres) throws Exception {
        try (TestStorage storage = postgres ? TestStorage.postgres() : TestStorage.sqlite()) {
            Database database = storage.open();
            SAGAS.forEach(saga -> insertAsInFormatOne(saga, database));

            Migrations.upgradeRestoredRows(database);

            assertThat(column("sagaType FROM SagaEntry", database)).hasSameElementsAs(sagaNames());
            assertThat(column("sagaType FROM AssociationValueEntry", database)).hasSameElementsAs(sagaNames());
            assertThat(column("payload_type FROM deadline", database)).hasSameElementsAs(payloadNames());
            assertThat(column("saga_type FROM deadline", database))
                    .hasSameElementsAs(column("saga_id FROM deadline", database));
        }
    }

    private static void insertAsInFormatOne(List<String> saga, Database database) {
        String type = "dev.memoir.command." + saga.get(0);
        String id = saga.get(1);
        database.update(
                "INSERT INTO SagaEntry (sagaId, sagaType, serializedSaga) VALUES (?, ?, ?)", id, type, new byte[1]);
        database.update(
                "INSERT INTO AssociationValueEntry (associationKey, associationValue, sagaId, sagaType) VALUES ('k', 'v', ?, ?)",
                id,
                type);
        if (saga.size() > 2) {
            database.update(
                    "INSERT INTO deadline (id, name, saga_type, saga_id, due_at, payload_type, payload) VALUES (?, 'step', ?, ?, 0, ?, ?)",
                    id,
                    type.substring(type.lastIndexOf('.') + 1),
                    id,
                    type + "$" + saga.get(2),
                    new byte[1]);
        }
    }

    private static List<String> sagaNames() {
        return SAGAS.stream().map(saga -> saga.get(1)).toList();
    }

    private static List<String> payloadNames() {
        return SAGAS.stream()
                .filter(saga -> saga.size() > 2)
                .map(saga -> saga.get(3))
                .toList();
    }

    private static List<String> column(String what, Database database) {
        return database.list("SELECT " + what, row -> row.getString(1));
    }
}
