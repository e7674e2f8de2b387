package dev.memoir.query.status;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.GetStatus;
import dev.memoir.api.status.Status;
import dev.memoir.common.port.EventLog;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
record StatusQueryHandler(ReadModels readModels, EventLog log, Embedder embedder) {

    @QueryHandler
    Status handle(GetStatus query) {
        query.caller().require(Scope.ADMIN);
        List<Status.Projection> status = readModels.statusWithRebuild();
        return new Status(log.head(), status, embedder.model().name(), pendingVectors(query.caller()));
    }

    private @Nullable Long pendingVectors(Caller caller) {
        try {
            return readModels.current().awaitingVectors(Clause.all(Owner.visibleTo(caller), Validity.PRESENT));
        } catch (Refusal.Unavailable down) {
            return null;
        }
    }
}
