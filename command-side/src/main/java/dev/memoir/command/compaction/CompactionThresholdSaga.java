package dev.memoir.command.compaction;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionDeleted;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.compaction.CompactAtThreshold;
import dev.memoir.api.compaction.CompactionEvent.CompactionEnded;
import dev.memoir.api.compaction.CountArrivals;
import dev.memoir.api.memory.MemoryEvent.MemoryStored;
import dev.memoir.api.value.Ids;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.command.runtime.serialization.StoredAs;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.modelling.saga.EndSaga;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.modelling.saga.SagaLifecycle;
import org.axonframework.modelling.saga.StartSaga;
import org.axonframework.spring.stereotype.Saga;

/**
 * Starts a job when enough memories have arrived in a collection whose compaction is enabled. It asks the read models
 * for the count, since counting in the saga's state would cost a synced write for each memory.
 */
@Saga
@ProcessingGroup("saga-compaction-threshold")
@StoredAs("compaction-threshold")
public final class CompactionThresholdSaga {
    private int threshold;

    /** Axon loads the saga once for each batch of events, and one count covers the whole batch. */
    private transient boolean counted;

    @StartSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "collection")
    void on(CollectionCreated event) {
        follow(event.rules());
    }

    @StartSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "collection")
    void on(CollectionUpdated event, SagaGateway gateway) {
        if (follow(event.rules())) {
            counted = false;
            check(event.tenant(), event.stream(), gateway);
        }
    }

    @EndSaga
    @SagaEventHandler(associationProperty = "stream", keyName = "collection", payloadType = CollectionDeleted.class)
    void onDeleted() {}

    @SagaEventHandler(associationProperty = "collection")
    void on(MemoryStored event, SagaGateway gateway) {
        if (event.traits().descent() == null) {
            check(event.tenant(), requireNonNull(event.collection()), gateway);
        }
    }

    /** Enough memories for another job may have arrived while this one ran. */
    @SagaEventHandler(associationProperty = "collection")
    void on(CompactionEnded event, SagaGateway gateway) {
        check(event.tenant(), event.collection(), gateway);
    }

    private boolean follow(CollectionRules rules) {
        threshold = rules.compaction().threshold();
        if (!rules.compactionEnabled()) {
            SagaLifecycle.end();
        }
        return rules.compactionEnabled();
    }

    private void check(String tenant, String collection, SagaGateway gateway) {
        if (counted) {
            return;
        }
        counted = true;
        Caller caller = Caller.saga(tenant, "compaction");
        gateway.catchUp(caller);
        CountArrivals.Arrivals arrivals = gateway.ask(new CountArrivals(caller, collection));
        if (!arrivals.busy() && arrivals.count() >= threshold) {
            gateway.send(new CompactAtThreshold(caller, Ids.compactionJob(), collection, arrivals.lastJob()));
        }
    }
}
