package dev.memoir.command.runtime.saga;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.status.CountSagas;
import dev.memoir.api.value.Micros;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.serialization.SagaTypes;
import java.time.InstantSource;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Counts the sagas and their steps in the vault. */
@Component
record SagaCountQueryHandler(SagaTypes types, Database database, InstantSource clock) {

    @QueryHandler
    CountSagas.Counts handle(CountSagas query) {
        query.caller().require(Scope.ROOT);
        return new CountSagas.Counts(types.sagas().stream()
                .map(SagaTypes::nameOf)
                .map(this::countsOf)
                .toList());
    }

    private CountSagas.Kind countsOf(String type) {
        return new CountSagas.Kind(
                type,
                count("SagaEntry WHERE sagaType = ?", type),
                count("deadline WHERE saga_type = ? AND due_at <= ?", type, Micros.of(clock.instant())),
                count("deadline WHERE saga_type = ? AND failures > 0", type));
    }

    private long count(String rows, Object... arguments) {
        return database.first("SELECT count(*) FROM " + rows, row -> row.getLong(1), arguments)
                .orElseThrow();
    }
}
