package dev.memoir.common.port;

import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;

/** Where operators watch and steer the event processors that Memoir builds itself, and so Axon's starter does not know. */
public interface ProcessorRegistry {
    ProcessorRegistry NONE = processor -> () -> true;

    /** Shows a processor until the registration is cancelled. */
    Registration show(StreamingEventProcessor processor);
}
