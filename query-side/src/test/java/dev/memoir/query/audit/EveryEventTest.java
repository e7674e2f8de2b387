package dev.memoir.query.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.sealing.Sealed;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** These fail for a type that is added to the catalog without what the audit log needs of it. */
class EveryEventTest {
    static Stream<Class<?>> types() {
        return EventCatalog.types().values().stream().map(type -> type);
    }

    @ParameterizedTest
    @MethodSource("types")
    void someoneHasDecidedWhoMaySeeIt(Class<?> type) {
        assertThat(EventFamily.listed(type))
                .as("Add the family of %s to Family.ALL", type.getSimpleName())
                .isPresent();
    }

    @ParameterizedTest
    @MethodSource("types")
    void itsEnvelopeIsWhereItWillBeOpened(Class<?> type) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        assertThat(components.stream().filter(each -> each.getType() == Sealed.class))
                .hasSizeLessThan(2);
        assertThat(components)
                .filteredOn(each -> each.getType() != Sealed.class)
                .noneMatch(each -> holdsEnvelope(each.getGenericType()));
    }

    @ParameterizedTest
    @MethodSource("types")
    void theFieldsThatAnItemShowsApartMeanTheSameInIt(Class<?> type) {
        Map<String, Class<?>> meant = Map.of("version", long.class, EventFields.AGENT, String.class);
        assertThat(type.getRecordComponents())
                .allSatisfy(each ->
                        assertThat(each.getType()).isEqualTo(meant.getOrDefault(each.getName(), each.getType())));
    }

    private static boolean holdsEnvelope(java.lang.reflect.Type type) {
        if (type instanceof ParameterizedType generic) {
            return generic.getRawType() == Sealed.class
                    || Stream.of(generic.getActualTypeArguments()).anyMatch(EveryEventTest::holdsEnvelope);
        }
        return type instanceof Class<?> plain
                && plain.isRecord()
                && Stream.of(plain.getRecordComponents()).anyMatch(each -> holdsEnvelope(each.getGenericType()));
    }
}
