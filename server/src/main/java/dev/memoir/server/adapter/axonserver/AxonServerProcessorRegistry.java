package dev.memoir.server.adapter.axonserver;

import java.util.Map;
import org.axonframework.axonserver.connector.AxonServerConnectionManager;
import org.axonframework.axonserver.connector.processor.EventProcessorControlService;
import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;

/** Registers processors one by one, with the connector's own reports and its handler for pause, split, merge and move. */
final class AxonServerProcessorRegistry extends EventProcessorControlService {

    AxonServerProcessorRegistry(AxonServerConnectionManager connections, String context) {
        super(connections, null, context, Map.of());
    }

    Registration show(StreamingEventProcessor processor) {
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
