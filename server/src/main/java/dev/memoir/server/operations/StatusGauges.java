package dev.memoir.server.operations;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.CountMemories;
import dev.memoir.api.status.CountSagas;
import dev.memoir.api.status.GetStatus;
import dev.memoir.api.status.Status;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** The gauges that are refreshed at each scrape. If a store is down, its gauges are left out and not left stale. */
final class StatusGauges {
    private final MeterRegistry registry;
    private final Dispatcher dispatcher;
    private final Map<String, MultiGauge> byName = new HashMap<>();

    StatusGauges(MeterRegistry registry, Dispatcher dispatcher) {
        this.registry = registry;
        this.dispatcher = dispatcher;
    }

    void refresh() {
        Optional<Status> status = ask(new GetStatus(Caller.ROOT));
        publish(
                "log.position",
                "The position of the newest event",
                status.stream(),
                any -> Tags.empty(),
                Status::logPosition);
        List<Status.Projection> projections = status.map(Status::projections).orElse(List.of());
        Function<Status.Projection, Tags> projectionTags =
                each -> Tags.of("projection", each.name(), "rebuilding", String.valueOf(each.rebuilding()));
        publish(
                "projection.lag",
                "Positions behind the log",
                projections.stream(),
                projectionTags,
                Status.Projection::lag);
        publish(
                "projection.failing",
                "1 while it retries an event",
                projections.stream(),
                projectionTags,
                each -> each.failure() == null ? 0 : 1);

        Optional<CountMemories.Counts> memories = ask(new CountMemories(Caller.ROOT));
        publish(
                "memories",
                "Memories of all tenants",
                memories.stream().flatMap(counts -> counts.byTier().entrySet().stream()),
                tier -> Tags.of("tier", tier.getKey().name().toLowerCase(Locale.ROOT)),
                Map.Entry::getValue);
        publish(
                "embedding.queue",
                "Memories and records that wait for their vectors",
                memories.map(CountMemories.Counts::pendingVectors).stream(),
                any -> Tags.empty(),
                Long::longValue);

        List<CountSagas.Kind> sagas =
                ask(new CountSagas(Caller.ROOT)).map(CountSagas.Counts::kinds).orElse(List.of());
        Function<CountSagas.Kind, Tags> sagaTags = kind -> Tags.of("saga", kind.name());
        publish("sagas", "Sagas that have started and not ended", sagas.stream(), sagaTags, CountSagas.Kind::active);
        publish("saga.steps.due", "Steps that are due or running", sagas.stream(), sagaTags, CountSagas.Kind::due);
        publish(
                "saga.steps.failing",
                "Steps that failed, and are being retried",
                sagas.stream(),
                sagaTags,
                CountSagas.Kind::failing);
    }

    private <R> Optional<R> ask(Query<R> query) {
        try {
            return Optional.of(dispatcher.ask(query));
        } catch (Refusal.Unavailable down) {
            return Optional.empty();
        }
    }

    private <T> void publish(
            String name, String help, Stream<T> items, Function<T, Tags> tags, ToLongFunction<T> value) {
        byName.computeIfAbsent(
                        name,
                        absent -> MultiGauge.builder("memoir." + name)
                                .description(help)
                                .register(registry))
                .register(
                        items.<MultiGauge.Row<?>>map(
                                        item -> MultiGauge.Row.of(tags.apply(item), value.applyAsLong(item)))
                                .toList(),
                        true);
    }
}
