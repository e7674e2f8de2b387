package dev.memoir.command.runtime.serialization;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.command.TestStorage;
import dev.memoir.command.runtime.vault.Credential;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.ParameterizedType;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.eventhandling.GenericDomainEventEntry;
import org.axonframework.eventsourcing.EventStreamUtils;
import org.axonframework.serialization.SerializedType;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.SimpleSerializedObject;
import org.axonframework.serialization.upcasting.event.EventUpcaster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** A golden file is never edited. When a type changes, it gets a new revision, a new file, and an upcaster. */
class GoldenFilesTest {

    private final Serializer serializer = new StorageSerializer(new SagaTypes(List.of()));

    @ParameterizedTest
    @MethodSource("events")
    void anEventIsReadAndWrittenAsItsGoldenFileHasIt(Class<?> event) throws IOException {
        SerializedType type = serializer.typeForClass(event);
        byte[] golden = golden("events/" + type.getName() + ".v" + type.getRevision());

        Object read = serializer.deserialize(new SimpleSerializedObject<>(golden, byte[].class, type));

        assertThat(read).isInstanceOf(event).usingRecursiveAssertion().hasNoNullFields();
        assertSameJson(serializer.serialize(read, byte[].class).getData(), golden);
    }

    @ParameterizedTest
    @MethodSource("sealedTypes")
    void aSealedValueIsReadAndWrittenAsItsGoldenFilesHaveIt(Class<?> type) throws IOException {
        // A sealed type gains fields without a revision. It then gets another file, numbered from 2, with all of them.
        String first = "sealed/" + type.getSimpleName();
        List<String> files = Stream.concat(
                        Stream.of(first),
                        Stream.iterate(2, n -> n + 1)
                                .map(n -> first + "." + n)
                                .takeWhile(name -> getClass().getResource("/golden/" + name + ".json") != null))
                .toList();

        for (String file : files) {
            assertSameJson(StorageJson.write(StorageJson.read(golden(file), type)), golden(file));
        }
        assertThat(StorageJson.read(golden(files.get(files.size() - 1)), type))
                .usingRecursiveAssertion()
                .hasNoNullFields();
    }

    @Test
    void everyRevisionThatWasEverWrittenIsUpcastToAnEventOfToday() throws Exception {
        try (TestStorage storage = TestStorage.sqlite()) {
            EventUpcaster upcasters = storage.start()
                    .bean(org.axonframework.config.Configuration.class)
                    .upcasterChain();
            assertThat(new File(getClass().getResource("/golden/events").toURI()).list())
                    .isNotEmpty()
                    .allSatisfy(file -> {
                        String name = file.replaceFirst("\\.json$", "");
                        String[] typeAndRevision = name.split("\\.v(?=\\d+$)");
                        var stored = new GenericDomainEventEntry<>(
                                "Test",
                                "stream",
                                0,
                                "id",
                                Instant.EPOCH,
                                typeAndRevision[0],
                                typeAndRevision[1],
                                golden("events/" + name),
                                new byte[] {'{', '}'});

                        assertThat(EventStreamUtils.upcastAndDeserializeDomainEvents(
                                                Stream.of(stored), serializer, upcasters)
                                        .next()
                                        .getPayload())
                                .isInstanceOf(EventCatalog.types().get(typeAndRevision[0]));
                    });
        }
    }

    static Stream<Class<?>> events() {
        return EventCatalog.types().values().stream().map(type -> type);
    }

    static Stream<Object> sealedTypes() {
        return Stream.concat(events(), Stream.of(Credential.class))
                .flatMap(type -> Arrays.stream(type.getRecordComponents()))
                .filter(component -> component.getType() == Sealed.class)
                .<Object>map(component -> ((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0])
                .distinct();
    }

    private static void assertSameJson(byte[] written, byte[] golden) {
        assertThat(JsonMapper.shared().readTree(written))
                .isEqualTo(JsonMapper.shared().readTree(golden));
    }

    private byte[] golden(String name) throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/golden/" + name + ".json")) {
            assertThat(file).as("src/test/resources/golden/%s.json", name).isNotNull();
            return file.readAllBytes();
        }
    }
}
