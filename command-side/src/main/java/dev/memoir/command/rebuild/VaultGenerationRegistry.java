package dev.memoir.command.rebuild;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.status.RebuildReadStores;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.common.port.GenerationRegistry;
import dev.memoir.common.port.GenerationRegistry.GenerationInfo;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Handles the command to rebuild, and keeps the list of generations in the vault. */
@Component
record VaultGenerationRegistry(Database database, Idempotency idempotency) implements GenerationRegistry {

    @CommandHandler
    Tally handle(RebuildReadStores command) {
        command.caller().require(Scope.ROOT);
        return idempotency.runForCount(() -> {
            Optional<GenerationInfo> built = newest().filter(GenerationInfo::built);
            built.ifPresent(entry -> add(new GenerationInfo(entry.number() + 1, entry.signature(), false)));
            return built.isPresent() ? 1 : 0;
        });
    }

    @Override
    public List<GenerationInfo> generations() {
        return database.list(
                "SELECT number, recipe, built FROM generation ORDER BY number DESC",
                row -> new GenerationInfo(row.getInt(1), row.getString(2), row.getInt(3) == 1));
    }

    @Override
    public void addIfSignatureChanged(String signature) {
        // This is the lock under which the command to rebuild adds a generation.
        database.writeFor(Caller.ROOT.tenant(), () -> {
            Optional<GenerationInfo> newest = newest();
            if (newest.filter(entry -> entry.signature().equals(signature)).isEmpty()) {
                add(new GenerationInfo(newest.map(GenerationInfo::number).orElse(0) + 1, signature, newest.isEmpty()));
            }
        });
    }

    @Override
    public void markBuilt(int number) {
        database.update("UPDATE generation SET built = 1 WHERE number = ?", number);
    }

    private Optional<GenerationInfo> newest() {
        return generations().stream().findFirst();
    }

    private void add(GenerationInfo entry) {
        database.update(
                "INSERT INTO generation (number, recipe, built) VALUES (?, ?, ?)",
                entry.number(),
                entry.signature(),
                entry.built() ? 1 : 0);
    }
}
