package dev.memoir.query.extraction.job;

import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.FactChanges;
import dev.memoir.api.message.Event;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;
import org.jspecify.annotations.Nullable;

/** Keeps a row for each extraction job, until its user or its agent is erased. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record ExtractionJobProjection(Unsealer unsealer) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        return event instanceof ExtractionEvent ? Stream.of(event.stream()) : Stream.empty();
    }

    @EventHandler
    void on(ExtractionEvent.ExtractionRequested event, Views views) {
        unsealer.open(event.request(), ExtractionRequest.class)
                .map(request -> new ExtractionRow(
                        event.request().key(),
                        event.at(),
                        new ExtractionRequest(request.agentId(), request.userId(), request.conversationId(), null),
                        event.agent(),
                        event.progress(),
                        FactChanges.NONE))
                .ifPresent(row -> row.save(event, views));
    }

    @EventHandler
    void on(ExtractionEvent.ExtractionAdvanced event, Views views) {
        advance(event, event.changes(), views);
    }

    @EventHandler
    void on(ExtractionEvent.ExtractionEnded event, Views views) {
        advance(event, event.changes(), views);
    }

    private void advance(ExtractionEvent event, @Nullable Sealed<FactChanges> sealed, Views views) {
        FactChanges changes = Optional.ofNullable(sealed)
                .flatMap(some -> unsealer.open(some, FactChanges.class))
                .orElse(FactChanges.NONE);
        views.get(event.stream(), ExtractionRow.class)
                .filter(row -> row.progress().steps() < event.progress().steps())
                .ifPresent(row -> row.advanced(event.progress(), changes).save(event, views));
    }
}
