package dev.memoir.query.runtime.processor;

import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.message.Event;
import dev.memoir.api.vectorstore.RecordEvent;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.port.store.ReadStore;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.EventTrackerStatus;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.StreamingEventProcessor;
import org.axonframework.messaging.InterceptorChain;
import org.axonframework.messaging.MessageHandlerInterceptor;
import org.axonframework.messaging.unitofwork.BatchingUnitOfWork;
import org.axonframework.messaging.unitofwork.UnitOfWork;

/** Reads what a batch will need before its first event, and sends what it has gathered after its last. */
record BatchInterceptor(
        StreamingEventProcessor processor, ReadStore store, List<?> projections, Object target, Unsealer unsealer)
        implements MessageHandlerInterceptor<EventMessage<?>> {

    @Override
    public Object handle(UnitOfWork<? extends EventMessage<?>> work, InterceptorChain chain) throws Exception {
        BatchingUnitOfWork<? extends EventMessage<?>> batch = (BatchingUnitOfWork<? extends EventMessage<?>>) work;
        if (batch.isFirstMessage()) {
            begin(eventsOfSegment(batch));
        }
        Object result = chain.proceed();
        if (batch.isLastMessage()) {
            AfterBatch.run();
            if (target instanceof BatchedTarget gathering) {
                gathering.endBatch();
            }
        }
        return result;
    }

    private void begin(List<Event> events) {
        if (target instanceof BatchedTarget gathering) {
            gathering.beginBatch();
        }
        unsealer.prefetch(
                events.stream().flatMap(BatchInterceptor::contentKeyOf).collect(Collectors.toSet()));
        store.prefetch(() -> projections.stream()
                .filter(ReadsAhead.class::isInstance)
                .flatMap(projection -> events.stream().flatMap(((ReadsAhead) projection)::keysReadFor))
                .collect(Collectors.toSet()));
    }

    /** Only the events that come in numbers are worth it. */
    private static Stream<String> contentKeyOf(Event event) {
        if (event instanceof MemoryVersion version) {
            return Stream.of(version.text().key());
        }
        if (event instanceof EntryEvent.EntryWritten written) {
            return Stream.of(written.pair().key());
        }
        return event instanceof RecordEvent.RecordPut put ? Stream.of(put.body().key()) : Stream.empty();
    }

    /** A batch also holds the events of other segments, which no handler will see. */
    private List<Event> eventsOfSegment(BatchingUnitOfWork<? extends EventMessage<?>> batch) {
        Integer id = batch.getResource("Processor[" + processor.getName() + "]/SegmentId");
        Segment segment = Optional.ofNullable(processor.processingStatus().get(id))
                .map(EventTrackerStatus::getSegment)
                .orElse(Segment.ROOT_SEGMENT);
        return batch.getMessages().stream()
                .map(message -> (Event) message.getPayload())
                .filter(event -> segment.matches(event.tenant()))
                .toList();
    }
}
