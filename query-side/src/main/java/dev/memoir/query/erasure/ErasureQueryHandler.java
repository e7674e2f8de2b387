package dev.memoir.query.erasure;

import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.GetErasure;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.runtime.indexing.VectorCache;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record ErasureQueryHandler(ReadModels readModels, VectorCache cache, EventLog log) {

    @QueryHandler
    ErasureView handle(GetErasure query) {
        return readModels
                .current()
                .views()
                .of(RowKind.ERASURE)
                .first(
                        Clause.all(
                                Clause.has(ErasureReceiptProjection.id(query.erasureId())),
                                Owner.visibleWhateverItsUser(query.caller())),
                        ErasureView.class)
                .filter(receipt -> query.caller().userId() == null
                        || receipt.requestedBy().equals(query.caller().actor()))
                .orElseThrow(() -> Refusal.NotFound.of("Erasure", query.erasureId()));
    }

    @QueryHandler
    ScrubReadStores.Outcome handle(ScrubReadStores query) {
        boolean done = readModels.scrub(log.head());
        if (done) {
            cache.scrub();
        }
        return new ScrubReadStores.Outcome(done);
    }
}
