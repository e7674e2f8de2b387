package dev.memoir.query.runtime.processor;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.api.message.Event;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.api.status.Status;
import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.ProcessorRegistry;
import dev.memoir.common.port.Unsealer;
import dev.memoir.common.runtime.SizeLimitedBatches;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.axonframework.common.Registration;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.eventhandling.EventHandlerInvoker;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.SimpleEventHandlerInvoker;
import org.axonframework.eventhandling.TrackingEventProcessor;
import org.axonframework.eventhandling.TrackingEventProcessorConfiguration;
import org.axonframework.messaging.annotation.ClasspathParameterResolverFactory;
import org.axonframework.messaging.annotation.MultiParameterResolverFactory;
import org.axonframework.messaging.annotation.SimpleResourceParameterResolverFactory;

/** Builds and runs the Axon tracking processor that feeds one read store's projections from the event log. */
public final class ProjectionRunner {

    private static final int BATCH = 256;

    private static final long CLAIM_EVERY_MILLIS = 1000;

    /** What all runners share. */
    public record Services(
            EventLog log, Unsealer unsealer, ChangeNotifier notifier, ProcessorRegistry processorRegistry) {}

    private final CheckpointTokenStore tokens;
    private final CatchUpGate gate;
    private final ProjectionProcessor processor;
    private final ProcessorRegistry processorRegistry;
    private final Set<String> handledTypes;
    private final TenantPositions positions;
    private Registration registration = () -> true;

    /** @param target what the projections write to; their handlers take it as a parameter */
    @SuppressWarnings("resource") // The interceptor stays for the life of the processor.
    public ProjectionRunner(
            String name,
            CheckpointTokenStore tokens,
            CatchUpGate gate,
            List<?> projections,
            Object target,
            Services services) {
        this.tokens = tokens;
        this.gate = gate;
        this.processorRegistry = services.processorRegistry();
        EventHandlerInvoker handlers = SimpleEventHandlerInvoker.builder()
                .eventHandlers(projections)
                .parameterResolverFactory(MultiParameterResolverFactory.ordered(
                        ClasspathParameterResolverFactory.forClass(ProjectionRunner.class),
                        new SimpleResourceParameterResolverFactory(List.of(target))))
                .sequencingPolicy(event -> ((Event) event.getPayload()).tenant())
                .listenerInvocationErrorHandler(PropagatingErrorHandler.instance())
                .build();
        ProjectionFailure failure = new ProjectionFailure(name);
        TrackingEventProcessor.Builder settings = TrackingEventProcessor.builder()
                .name(name)
                .eventHandlerInvoker(handlers)
                .messageSource(token -> new SizeLimitedBatches(services.log().openStream(token), services.log()))
                .tokenStore(tokens)
                .storingTokensAfterProcessing()
                .transactionManager(NoTransactionManager.INSTANCE)
                .trackingEventProcessorConfiguration(TrackingEventProcessorConfiguration.forParallelProcessing(
                                SegmentClaims.MAX_SEGMENTS)
                        .andInitialSegmentsCount(tokens.claims().segments())
                        .andInitialTrackingToken(log -> null)
                        .andBatchSize(BATCH)
                        .andTokenClaimInterval(CLAIM_EVERY_MILLIS, TimeUnit.MILLISECONDS)
                        .andEventTrackerStatusChangeListener(changed -> {
                            changed.values()
                                    .forEach(status -> Optional.ofNullable(status.getError())
                                            .ifPresentOrElse(failure::note, failure::clear));
                            services.notifier().signal();
                        }));
        this.processor = new ProjectionProcessor(settings, failure);
        this.handledTypes = EventCatalog.types().entrySet().stream()
                .filter(type -> handlers.canHandleType(type.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toUnmodifiableSet());
        this.positions = new TenantPositions(processor, tokens, gate, services.notifier()::heardFromOthers);
        processor.registerHandlerInterceptor(new BatchInterceptor(
                processor, tokens.checkpoints().store(), projections, target, services.unsealer()));
    }

    public void start() {
        processor.start();
        registration = processorRegistry.register(processor);
    }

    public CompletableFuture<Void> stop() {
        registration.cancel();
        return processor.shutdownAsync();
    }

    public CatchUpGate gate() {
        return gate;
    }

    public boolean handlesAnyOf(LoggedEvents events) {
        return !Collections.disjoint(handledTypes, events.types());
    }

    /** Whether this node runs a tenant's segment. */
    public boolean runsHere(String tenant) {
        return positions.runsHere(tenant);
    }

    /** Whether the store shows a tenant's events up to a position. */
    public boolean hasReached(String tenant, long position) {
        return positions.hasReached(tenant, position);
    }

    /** Whether other nodes may run this processor's segments. */
    boolean shared() {
        return tokens.claims().shared();
    }

    void renewClaims() {
        tokens.renewAll(processor.getName());
    }

    int segments() {
        return tokens.fetchSegments(processor.getName()).length;
    }

    /** The segments that this node runs. */
    public Set<Integer> running() {
        return Set.copyOf(processor.processingStatus().keySet());
    }

    /** Lets a segment go, and takes it back in a few seconds if no other node has. */
    void release(int segment) {
        processor.releaseSegment(segment);
    }

    public Optional<String> outage() {
        try {
            gate.position();
            return Optional.empty();
        } catch (Refusal.Unavailable down) {
            return Optional.of(down.getMessage());
        }
    }

    /** Why this node's processor is retrying, if it is, and what to do about it. */
    public Optional<String> failure() {
        return processor.failure();
    }

    public Status.Projection status(long head) {
        try {
            long position = gate.position();
            return new Status.Projection(
                    processor.getName(),
                    position,
                    Math.max(0, head - position),
                    !gate.isCaughtUp(),
                    failure().orElse(null));
        } catch (Refusal.Unavailable down) {
            return new Status.Projection(
                    processor.getName(), EventLog.START, head - EventLog.START, false, down.getMessage());
        }
    }
}
