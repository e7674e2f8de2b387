package dev.memoir.query.erasure;

import dev.memoir.api.erasure.AwaitErasureRoom;
import dev.memoir.api.erasure.ErasureView;
import dev.memoir.api.erasure.GetErasure;
import dev.memoir.api.erasure.ScrubReadStores;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Tally;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.runtime.indexing.VectorCache;
import java.util.concurrent.TimeUnit;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record ErasureQueryHandler(ReadModels readModels, VectorCache cache) {
    private static final long POLL_MILLIS = 100;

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
    Tally handle(AwaitErasureRoom query) throws InterruptedException {
        long deadline = System.nanoTime() + AwaitErasureRoom.LONGEST_WAIT.toNanos();
        long pending = pendingIds(query.caller().tenant());
        while (pending >= AwaitErasureRoom.MAX_IDS) {
            if (System.nanoTime() - deadline > 0 || readModels.isStopping()) {
                throw new Refusal.Unavailable(
                        "This tenant has %s erasures or %s ids that wait to be erased. Try again shortly"
                                .formatted(AwaitErasureRoom.MAX_ERASURES, AwaitErasureRoom.MAX_IDS));
            }
            TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
            pending = pendingIds(query.caller().tenant());
        }
        return new Tally((int) pending);
    }

    /** An erasure is accepted while the views are down, since it needs only the log. */
    private long pendingIds(String tenant) {
        try {
            return readModels
                    .current()
                    .views()
                    .of(RowKind.ERASURE)
                    .store()
                    .sum(PendingErasure.rowsOf(tenant), Measure.BYTES);
        } catch (Refusal.Unavailable down) {
            return 0;
        }
    }

    @QueryHandler
    ScrubReadStores.Outcome handle(ScrubReadStores query) {
        return new ScrubReadStores.Outcome(readModels.scrub(query.position(), cache));
    }
}
