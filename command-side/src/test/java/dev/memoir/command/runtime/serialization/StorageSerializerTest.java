package dev.memoir.command.runtime.serialization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.access.Label;
import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.EventType;
import dev.memoir.api.message.Query;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Tally;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.MergedTrackingToken;
import org.axonframework.eventhandling.ReplayToken;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.MetaData;
import org.axonframework.messaging.responsetypes.ResponseTypes;
import org.axonframework.serialization.SerializationException;
import org.axonframework.serialization.Serializer;
import org.axonframework.serialization.SimpleSerializedType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.ResolvableType;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

class StorageSerializerTest {

    private final Serializer serializer = new StorageSerializer(new SagaTypes(List.of()));

    @ParameterizedTest
    @MethodSource("messagesAndResults")
    void aMessageOrItsResultComesBackAsItWas(ResolvableType type) {
        comesBackAsItWas(Samples.of(type, "value"));
    }

    @ParameterizedTest
    @MethodSource("axonsOwnValues")
    void comesBackAsItWas(Object value) {
        assertThat(serializer.<byte[], Object>deserialize(serializer.serialize(value, byte[].class)))
                .isEqualTo(value);
    }

    @Test
    void nothingComesBackAsNothing() {
        assertThat(serializer.<byte[], Object>deserialize(serializer.serialize(null, byte[].class)))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"memory.dreamt,1", "memory.stored,2", "memory.stored,", "dev.memoir.Gone,", "javax.swing.JFrame,"})
    void aTypeOrARevisionThatIsUnknownFails(String name, String revision) {
        assertThatThrownBy(() -> serializer.classForType(new SimpleSerializedType(name, revision)))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(name);
    }

    @Test
    void anEventThatIsNotInTheCatalogIsNotWritten() {
        @EventType("memory.dreamt")
        record Dreamt(String tenant, String stream, Instant at) implements Event {}

        assertThatThrownBy(() -> serializer.serialize(new Dreamt("t", "s", Instant.EPOCH), byte[].class))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void jsonThatDoesNotFitFailsWithoutBeingQuoted() {
        assertThatThrownBy(() -> StorageJson.read("{\"private\":1}".getBytes(StandardCharsets.UTF_8), Label.class))
                .isInstanceOf(SerializationException.class)
                .hasMessageNotContaining("private")
                .hasNoCause();
    }

    static Stream<ResolvableType> messagesAndResults() {
        return Stream.of(Command.class, Query.class)
                .flatMap(kind -> implementing(kind)
                        .flatMap(message -> Stream.of(message, message.as(kind).getGeneric(0))));
    }

    static Stream<Object> axonsOwnValues() {
        TrackingToken early = new GlobalSequenceTrackingToken(3);
        TrackingToken late = new GlobalSequenceTrackingToken(7);
        return Stream.of(
                early,
                ReplayToken.createReplayToken(late, early),
                new MergedTrackingToken(early, late),
                MetaData.with("tenant", "tenant_a"),
                ResponseTypes.instanceOf(Tally.class),
                new UpdateAgent(Caller.ROOT, "scout", Expected.ANY, null, new Change<>(null), null, null));
    }

    private static Stream<ResolvableType> implementing(Class<?> kind) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AssignableTypeFilter(kind));
        var found = scanner.findCandidateComponents("dev.memoir.api");
        assertThat(found).isNotEmpty();
        return found.stream()
                .map(each -> ResolvableType.forClass(ClassUtils.resolveClassName(each.getBeanClassName(), null)));
    }
}
