package dev.memoir.command.runtime.commandbus;

import dev.memoir.api.access.CreateTenant;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.MetaDataKeys;
import java.util.Map;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.messaging.Message;
import org.axonframework.messaging.correlation.CorrelationDataProvider;

/** Gives events the tenant, the actor and the correlation id of the command that caused them. */
public final class CallerCorrelationDataProvider implements CorrelationDataProvider {

    @Override
    public Map<String, ?> correlationDataFor(Message<?> message) {
        Object correlationId = message.getMetaData().getOrDefault(MetaDataKeys.CORRELATION_ID, message.getIdentifier());
        if (!(message instanceof CommandMessage<?>) || !(message.getPayload() instanceof Command<?> command)) {
            return Map.of(MetaDataKeys.CORRELATION_ID, correlationId);
        }
        return Map.of(
                MetaDataKeys.TENANT,
                command instanceof CreateTenant creation
                        ? creation.tenant()
                        : command.caller().tenant(),
                MetaDataKeys.ACTOR,
                command.caller().actor(),
                MetaDataKeys.CORRELATION_ID,
                correlationId);
    }
}
