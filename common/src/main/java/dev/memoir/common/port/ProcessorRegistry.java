package dev.memoir.common.port;

import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;

/** Shows event processors in Axon Server's dashboard, where operators can pause, split and merge them. */
public interface ProcessorRegistry {
    ProcessorRegistry NONE = processor -> () -> true;

    /** The processor is shown until the registration is cancelled. */
    Registration register(StreamingEventProcessor processor);
}
