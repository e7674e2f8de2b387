package dev.memoir.server.cluster;

import dev.memoir.common.port.ProcessorRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.axonframework.common.Registration;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.stereotype.Component;

/** Gives a test the processors of its nodes, as Axon Server's dashboard would get them. */
@Component
@ConditionalOnProperty("memoir.test.board")
class Board implements ProcessorRegistry {
    static final List<StreamingEventProcessor> SHOWN = new CopyOnWriteArrayList<>();

    @Override
    public Registration register(StreamingEventProcessor processor) {
        SHOWN.add(processor);
        return () -> SHOWN.remove(processor);
    }
}
