package dev.memoir.command.runtime.saga;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.status.CountSagas;
import dev.memoir.api.value.Micros;
import dev.memoir.command.runtime.database.Database;
import java.time.InstantSource;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Counts the sagas and their steps in the vault. */
@Component
final class SagaCountQueryHandler {
    private final List<SagaDefinition> definitions;
    private final Database database;
    private final InstantSource clock;

    SagaCountQueryHandler(List<SagaDefinition> definitions, Database database, InstantSource clock) {
        this.definitions = definitions;
        this.database = database;
        this.clock = clock;
    }

    @QueryHandler
    CountSagas.Counts handle(CountSagas query) {
        query.caller().require(Scope.ROOT);
        return new CountSagas.Counts(definitions.stream().map(this::count).toList());
    }

    private CountSagas.Kind count(SagaDefinition saga) {
        String type = saga.type().getSimpleName();
        return new CountSagas.Kind(
                saga.name(),
                count("SagaEntry WHERE sagaType = ?", saga.type().getName()),
                count("deadline WHERE saga_type = ? AND due_at <= ?", type, Micros.of(clock.instant())),
                count("deadline WHERE saga_type = ? AND failures > 0", type));
    }

    private long count(String rows, Object... arguments) {
        return database.first("SELECT count(*) FROM " + rows, row -> row.getLong(1), arguments)
                .orElseThrow();
    }
}
