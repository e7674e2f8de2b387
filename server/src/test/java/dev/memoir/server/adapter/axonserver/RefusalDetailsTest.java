package dev.memoir.server.adapter.axonserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.serialization.SagaTypes;
import dev.memoir.command.runtime.serialization.StorageSerializer;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axonframework.axonserver.connector.command.CommandSerializer;
import org.axonframework.commandhandling.GenericCommandResultMessage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalDetailsTest {
    static Stream<Refusal> refusals() throws ReflectiveOperationException {
        List<Refusal> refusals = new ArrayList<>(List.of(new Refusal.Invalid(null, "private")));
        for (Class<?> kind : Refusal.class.getPermittedSubclasses()) {
            Constructor<?> constructor = kind.getConstructors()[0];
            refusals.add((Refusal) constructor.newInstance(IntStream.range(0, constructor.getParameterCount())
                    .mapToObj(n -> "private " + n)
                    .toArray()));
        }
        return refusals.stream();
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void aRefusalSurvivesTheConnectorsEncodingAndKeepsItsTextOutOfTheError(Refusal refusal) {
        CommandSerializer wire = OverTheWire.wire(new StorageSerializer(new SagaTypes(List.of())));
        var response = wire.serialize(
                GenericCommandResultMessage.asCommandResultMessage(RefusalDetails.wrap(refusal)), "request");
        Refusal arrived = RefusalDetails.unwrap(wire.deserialize(response).exceptionResult())
                .orElseThrow();

        assertThat(response.getErrorMessage().toString()).doesNotContain("private");
        assertThat(arrived).hasSameClassAs(refusal).hasMessage(refusal.getMessage());
        assertThat(arrived.field()).isEqualTo(refusal.field());
    }
}
