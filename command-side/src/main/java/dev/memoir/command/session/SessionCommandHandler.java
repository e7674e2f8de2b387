package dev.memoir.command.session;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.session.CloseSession;
import dev.memoir.api.session.OpenSession;
import dev.memoir.api.value.Micros;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.vault.CredentialStore;
import dev.memoir.common.port.SessionAuthenticator;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/** Opens, closes and authenticates sessions. A session stores only its key's id, so it ends with that key. */
@Component
record SessionCommandHandler(Database database, CredentialStore credentials, InstantSource clock)
        implements SessionAuthenticator {

    @Override
    public Optional<Caller> holderOf(String tokenHash) {
        return database.first(
                        "SELECT key_id FROM sign_in WHERE token_hash = ? AND expires_at > ?",
                        row -> row.getString(1),
                        tokenHash,
                        Micros.of(clock.instant()))
                .flatMap(keyId ->
                        keyId.equals(Caller.ROOT.actor()) ? Optional.of(Caller.ROOT) : credentials.holderOf(keyId));
    }

    @CommandHandler
    OpenSession.Opened handle(OpenSession command) {
        Instant now = clock.instant();
        Instant expiresAt = now.plus(command.lifetime());
        database.update("DELETE FROM sign_in WHERE expires_at <= ?", Micros.of(now));
        database.update(
                "INSERT INTO sign_in (token_hash, key_id, expires_at) VALUES (?, ?, ?)",
                command.tokenHash(),
                command.caller().actor(),
                Micros.of(expiresAt));
        return new OpenSession.Opened(expiresAt);
    }

    @CommandHandler
    Tally handle(CloseSession command) {
        database.update(
                "DELETE FROM sign_in WHERE token_hash = ? AND key_id = ?",
                command.tokenHash(),
                command.caller().actor());
        return new Tally(1);
    }
}
