package dev.memoir.query.keyvalue;

import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.message.Event;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.Optional;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;

/** Keeps a row for each version of a key-value entry. Lists are ordered by last write, so CREATED holds that time. */
@Projection
@ProcessingGroup(Projection.VIEWS)
record EntryProjection(Unsealer unsealer) implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        return event instanceof EntryEvent changed
                ? VersionKeys.before(changed.stream(), changed.version())
                : Stream.empty();
    }

    @EventHandler
    void on(EntryEvent event, Views views) {
        if (event instanceof EntryWritten written) {
            unsealer.open(written.pair(), KeyValue.class).ifPresent(pair -> put(written, pair, views));
        }
        // The old version is closed last, so that a store which shows each write at once never lacks the key.
        if (event.version() > 1) {
            views.store()
                    .updateFields(VersionKeys.of(event.stream(), event.version() - 1), fields -> closed(fields, event));
        }
    }

    private static void put(EntryWritten event, KeyValue pair, Views views) {
        IndexedFields.Builder fields = Validity.from(event.tenant(), event.at())
                .with(Measure.CREATED, event.at())
                .with(Measure.BYTES, pair.value().text().length())
                .with(ContentKeyTerms.of(event.pair().key()));
        Stream.of(EntryTerms.KIND, Owner.AGENT.of(event.agent()), EntryTerms.key(event.agent(), pair.key()))
                .forEach(term -> fields.with(term).with(EntryTerms.now(term)));
        Optional.ofNullable(pair.userId()).map(Owner::user).ifPresent(fields::with);
        views.put(VersionKeys.of(event.stream(), event.version()), fields.build(), EntryView.of(event, pair));
    }

    private static IndexedFields closed(IndexedFields fields, EntryEvent next) {
        IndexedFields.Builder rest = fields.edit();
        if (next instanceof EntryEvent.EntryDeleted) {
            rest.with(Validity.DELETED);
        }
        fields.terms().forEach(term -> rest.without(EntryTerms.now(term)));
        return Validity.until(next.at()).apply(rest.build());
    }
}
