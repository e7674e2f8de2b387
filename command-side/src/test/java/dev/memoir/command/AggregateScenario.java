package dev.memoir.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Event;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.axonframework.test.aggregate.FixtureConfiguration;
import org.axonframework.test.aggregate.ResultValidator;
import org.axonframework.test.matchers.Matchers;
import org.hamcrest.Matcher;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;

/** Given-when-then on one stream, which Axon's fixture holds. The vault and all other streams are a real node's. */
public abstract class AggregateScenario<T> {

    protected static final String TENANT = Caller.DEFAULT_TENANT;
    protected static final Instant EARLIER = Instant.parse("2026-03-01T10:00:00Z");
    protected static final Instant NOW = Instant.parse("2026-03-02T10:00:00Z");
    protected static final InstantSource CLOCK = InstantSource.fixed(NOW);

    @AutoClose
    private static TestStorage storage;

    protected static TestNode node;
    protected static ContentKeyStore keys;
    protected static Idempotency idempotency;

    protected final FixtureConfiguration<T> fixture;

    protected AggregateScenario(Class<T> aggregate, Function<FixtureConfiguration<T>, Object> handlers) {
        fixture = new AggregateTestFixture<>(aggregate);
        fixture.registerAnnotatedCommandHandler(handlers.apply(fixture));
    }

    @BeforeAll
    static void startNode() {
        storage = TestStorage.sqlite();
        node = storage.start();
        keys = node.bean(ContentKeyStore.class);
        idempotency = node.bean(Idempotency.class);
    }

    /** Stands for an envelope, in an expected event, that the key opens to this value. */
    protected static <V> Sealed<V> holding(String key, V value) {
        return keys.find(key).orElseThrow().seal(value);
    }

    /** Envelopes are equal when they hold the same. The event is made late, since the command may make its key. */
    protected static Matcher<List<? super EventMessage<?>>> only(Supplier<Event> expected) {
        return Matchers.predicate(events -> {
            assertThat(events)
                    .singleElement()
                    .extracting(event -> ((EventMessage<?>) event).getPayload())
                    .hasSameClassAs(expected.get())
                    .usingRecursiveComparison()
                    .withEqualsForType(
                            (a, b) -> a.key().equals(b.key()) && inside(a).equals(inside(b)), Sealed.class)
                    .isEqualTo(expected.get());
            return true;
        });
    }

    protected static void refused(Class<? extends Refusal> refusal, ResultValidator<?> result) {
        result.expectException(refusal).expectNoEvents();
    }

    private static Object inside(Sealed<?> sealed) {
        return keys.open(new Sealed<>(sealed.key(), sealed.data()), Object.class)
                .orElseThrow();
    }
}
