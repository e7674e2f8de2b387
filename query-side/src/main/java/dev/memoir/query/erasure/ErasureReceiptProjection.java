package dev.memoir.query.erasure;

import dev.memoir.api.erasure.ErasureEvent.ErasureCompleted;
import dev.memoir.api.erasure.ErasureEvent.ErasureRequested;
import dev.memoir.api.erasure.ErasureEvent.KeysErased;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.message.Event;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps each erasure's receipt, which the API shows as its status. */
@Projection
@ProcessingGroup(Projection.VIEWS)
final class ErasureReceiptProjection {

    static Term id(String erasure) {
        return Term.of("id", "erasure", erasure);
    }

    @EventHandler
    void on(ErasureRequested event, Views views) {
        IndexedFields.Builder fields =
                IndexedFields.of(event.tenant()).with(id(event.stream())).with(Measure.CREATED, event.at());
        Optional.ofNullable(event.agent()).map(Owner.AGENT::of).ifPresent(fields::with);
        views.put(event.stream(), fields.build(), ErasureView.of(event));
    }

    @EventHandler
    void on(KeysErased event, Views views) {
        change(event, views, receipt -> receipt.having(event.memoriesErased()));
    }

    @EventHandler
    void on(ErasureCompleted event, Views views) {
        change(event, views, receipt -> receipt.completed(event.at()));
    }

    /** When the restore window ends, items are erased without a request. Those erasures have no receipt. */
    private static void change(Event event, Views views, UnaryOperator<ErasureView> change) {
        views.change(event.stream(), ErasureView.class, change);
    }
}
