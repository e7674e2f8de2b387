package dev.memoir.command.runtime.idempotency;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.vault.KeyedHash;
import java.util.Optional;
import org.axonframework.messaging.Message;

/** The hashes by which a repeated command is recognised. */
record IdempotentRequest(String tenant, String keyHash, String requestHash) {

    /** Returns empty for a command that carries no idempotency key. */
    static Optional<IdempotentRequest> of(Message<?> message, KeyedHash hash) {
        Object key = message.getMetaData().get(MetaDataKeys.IDEMPOTENCY_KEY);
        if (key == null || !(message.getPayload() instanceof Command<?> command)) {
            return Optional.empty();
        }
        Caller caller = command.caller();
        Object request = message.getMetaData().getOrDefault(MetaDataKeys.REQUEST_DIGEST, "");
        // With the actor in the hash, one API key cannot collect the results of another that may see more.
        String keyHash = hash.of(caller.tenant(), caller.actor(), key.toString());
        return Optional.of(new IdempotentRequest(
                caller.tenant(), keyHash, hash.of(keyHash, command.getClass().getSimpleName(), request.toString())));
    }

    void requireSameRequest(String firstRequestHash) {
        if (!requestHash.equals(firstRequestHash)) {
            throw new Refusal.Conflict("This Idempotency-Key was already used for a different request");
        }
    }
}
