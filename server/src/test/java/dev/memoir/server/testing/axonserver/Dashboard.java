package dev.memoir.server.testing.axonserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.ServerProcess;
import io.axoniq.axonserver.grpc.InstructionResult;
import io.axoniq.axonserver.grpc.control.ClientIdentification;
import io.axoniq.axonserver.grpc.control.EventProcessorInfo;
import io.axoniq.axonserver.grpc.control.EventProcessorReference;
import io.axoniq.axonserver.grpc.control.EventProcessorSegmentReference;
import io.axoniq.axonserver.grpc.control.PlatformInboundInstruction;
import io.axoniq.axonserver.grpc.control.PlatformInfo;
import io.axoniq.axonserver.grpc.control.PlatformOutboundInstruction;
import io.axoniq.axonserver.grpc.control.PlatformServiceGrpc;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The control service: what nodes report about their processors, and the instructions behind the dashboard's buttons. */
public final class Dashboard extends PlatformServiceGrpc.PlatformServiceImplBase {
    private record Node(Consumer<PlatformOutboundInstruction> client, Map<String, EventProcessorInfo> processors) {}

    private final List<Node> nodes = new CopyOnWriteArrayList<>();
    private final Map<String, CompletableFuture<InstructionResult>> results = new ConcurrentHashMap<>();

    /** Each node's last report. */
    public List<EventProcessorInfo> reports(String processor) {
        return nodes.stream()
                .filter(node -> node.processors().containsKey(processor))
                .map(node -> node.processors().get(processor))
                .toList();
    }

    public void pause(String processor) {
        nodes.forEach(node ->
                instruct(node, PlatformOutboundInstruction.newBuilder().setPauseEventProcessor(named(processor))));
    }

    public void start(String processor) {
        nodes.forEach(node ->
                instruct(node, PlatformOutboundInstruction.newBuilder().setStartEventProcessor(named(processor))));
    }

    public void split(String processor, int segment) {
        instruct(
                runnerOf(processor, segment),
                PlatformOutboundInstruction.newBuilder().setSplitEventProcessorSegment(named(processor, segment)));
    }

    public void merge(String processor, int segment) {
        instruct(
                runnerOf(processor, segment),
                PlatformOutboundInstruction.newBuilder().setMergeEventProcessorSegment(named(processor, segment)));
    }

    private Node runnerOf(String processor, int segment) {
        return nodes.stream()
                .filter(node -> node
                        .processors()
                        .getOrDefault(processor, EventProcessorInfo.getDefaultInstance())
                        .getSegmentStatusList()
                        .stream()
                        .anyMatch(status -> status.getSegmentId() == segment))
                .findFirst()
                .orElseThrow();
    }

    private static EventProcessorReference.Builder named(String processor) {
        return EventProcessorReference.newBuilder().setProcessorName(processor);
    }

    private static EventProcessorSegmentReference.Builder named(String processor, int segment) {
        return EventProcessorSegmentReference.newBuilder()
                .setProcessorName(processor)
                .setSegmentIdentifier(segment);
    }

    /** Returns once the node reports that it has carried the instruction out. */
    private void instruct(Node node, PlatformOutboundInstruction.Builder instruction) {
        String id = UUID.randomUUID().toString();
        CompletableFuture<InstructionResult> result = new CompletableFuture<>();
        results.put(id, result);
        node.client().accept(instruction.setInstructionId(id).build());
        assertThat(result).succeedsWithin(ServerProcess.PATIENCE).matches(InstructionResult::getSuccess);
    }

    @Override
    public void getPlatformServer(ClientIdentification client, StreamObserver<PlatformInfo> caller) {
        Streams.reply(caller, PlatformInfo.newBuilder().setSameConnection(true).build());
    }

    @Override
    public StreamObserver<PlatformInboundInstruction> openStream(StreamObserver<PlatformOutboundInstruction> client) {
        Node node = new Node(Streams.sender(client), new ConcurrentHashMap<>());
        nodes.add(node);
        return Streams.receiver(client, message -> receive(node, message), () -> nodes.remove(node));
    }

    private void receive(Node node, PlatformInboundInstruction message) {
        if (message.hasEventProcessorInfo()) {
            node.processors().put(message.getEventProcessorInfo().getProcessorName(), message.getEventProcessorInfo());
        } else if (message.hasResult()) {
            results.remove(message.getResult().getInstructionId()).complete(message.getResult());
        }
        // This also answers heartbeats.
        if (!message.getInstructionId().isEmpty()) {
            node.client()
                    .accept(PlatformOutboundInstruction.newBuilder()
                            .setAck(Streams.ack(message.getInstructionId()))
                            .build());
        }
    }
}
