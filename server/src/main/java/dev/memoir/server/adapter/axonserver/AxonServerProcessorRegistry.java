package dev.memoir.server.adapter.axonserver;

import java.util.Map;
import org.axonframework.axonserver.connector.AxonServerConnectionManager;
import org.axonframework.axonserver.connector.processor.EventProcessorControlService;
import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;

/** Registers processors one at a time, since Axon's own service shows only those that exist at start-up. */
final class AxonServerProcessorRegistry extends EventProcessorControlService {

    AxonServerProcessorRegistry(AxonServerConnectionManager connections, String context) {
        super(connections, null, context, Map.of());
    }

    Registration register(StreamingEventProcessor processor) {
        var registration = axonServerConnectionManager
                .getConnection(context)
                .controlChannel()
                .registerEventProcessor(
                        processor.getName(),
                        infoSupplier(processor),
                        new AxonProcessorInstructionHandler(processor, processor.getName()));
        return () -> !registration.cancel().isCompletedExceptionally();
    }
}
