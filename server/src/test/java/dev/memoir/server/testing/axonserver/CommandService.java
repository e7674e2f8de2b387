package dev.memoir.server.testing.axonserver;

import io.axoniq.axonserver.connector.ErrorCategory;
import io.axoniq.axonserver.grpc.ErrorMessage;
import io.axoniq.axonserver.grpc.ProcessingKey;
import io.axoniq.axonserver.grpc.command.Command;
import io.axoniq.axonserver.grpc.command.CommandProviderInbound;
import io.axoniq.axonserver.grpc.command.CommandProviderOutbound;
import io.axoniq.axonserver.grpc.command.CommandResponse;
import io.axoniq.axonserver.grpc.command.CommandServiceGrpc;
import io.grpc.stub.StreamObserver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/** Sends each command to one of the nodes that subscribe to it, chosen by its routing key, as permits allow. */
final class CommandService extends CommandServiceGrpc.CommandServiceImplBase {
    private static final class Node {
        private final Consumer<CommandProviderInbound> client;
        private final Set<String> subscriptions = new HashSet<>();
        private final Queue<Command> unsent = new ArrayDeque<>();
        private final Map<String, StreamObserver<CommandResponse>> callers = new HashMap<>();
        private long permits;

        private Node(Consumer<CommandProviderInbound> client) {
            this.client = client;
        }

        private void deliver() {
            for (; permits > 0 && !unsent.isEmpty(); permits--) {
                client.accept(CommandProviderInbound.newBuilder()
                        .setCommand(unsent.remove())
                        .build());
            }
        }
    }

    private final List<Node> nodes = new ArrayList<>();

    @Override
    public synchronized StreamObserver<CommandProviderOutbound> openStream(
            StreamObserver<CommandProviderInbound> client) {
        Node node = new Node(Streams.sender(client));
        nodes.add(node);
        return Streams.receiver(client, message -> receive(node, message), () -> remove(node));
    }

    private synchronized void receive(Node node, CommandProviderOutbound message) {
        switch (message.getRequestCase()) {
            case SUBSCRIBE -> node.subscriptions.add(message.getSubscribe().getCommand());
            case UNSUBSCRIBE ->
                node.subscriptions.remove(message.getUnsubscribe().getCommand());
            case FLOW_CONTROL -> node.permits += message.getFlowControl().getPermits();
            case COMMAND_RESPONSE ->
                Streams.reply(
                        node.callers.remove(message.getCommandResponse().getRequestIdentifier()),
                        message.getCommandResponse());
            default -> {}
        }
        if (!message.getInstructionId().isEmpty()) {
            node.client.accept(CommandProviderInbound.newBuilder()
                    .setAck(Streams.ack(message.getInstructionId()))
                    .build());
        }
        node.deliver();
    }

    private synchronized void remove(Node node) {
        nodes.remove(node);
        node.callers.forEach((id, caller) -> fail(caller, id, ErrorCategory.COMMAND_DISPATCH_ERROR));
        node.callers.clear();
    }

    @Override
    public synchronized void dispatch(Command command, StreamObserver<CommandResponse> caller) {
        List<Node> subscribers = nodes.stream()
                .filter(node -> node.subscriptions.contains(command.getName()))
                .toList();
        if (subscribers.isEmpty()) {
            fail(caller, command.getMessageIdentifier(), ErrorCategory.NO_HANDLER_FOR_COMMAND);
            return;
        }
        String routingKey = command.getProcessingInstructionsList().stream()
                .filter(instruction -> instruction.getKey() == ProcessingKey.ROUTING_KEY)
                .findFirst()
                .orElseThrow()
                .getValue()
                .getTextValue();
        Node node = subscribers.get(Math.floorMod(routingKey.hashCode(), subscribers.size()));
        node.callers.put(command.getMessageIdentifier(), caller);
        node.unsent.add(command);
        node.deliver();
    }

    private static void fail(StreamObserver<CommandResponse> caller, String request, ErrorCategory error) {
        Streams.reply(
                caller,
                CommandResponse.newBuilder()
                        .setRequestIdentifier(request)
                        .setErrorCode(error.errorCode())
                        .setErrorMessage(ErrorMessage.newBuilder().setMessage(error.name()))
                        .build());
    }
}
