package dev.memoir.server.testing.axonserver;

import io.axoniq.axonserver.grpc.query.QueryProviderInbound;
import io.axoniq.axonserver.grpc.query.QueryProviderOutbound;
import io.axoniq.axonserver.grpc.query.QueryServiceGrpc;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;

/** Confirms subscriptions. A query that is sent here fails, since each node must answer its own. */
final class QueryService extends QueryServiceGrpc.QueryServiceImplBase {
    @Override
    public StreamObserver<QueryProviderOutbound> openStream(StreamObserver<QueryProviderInbound> client) {
        Consumer<QueryProviderInbound> node = Streams.sender(client);
        return Streams.receiver(
                client,
                message -> {
                    if (!message.getInstructionId().isEmpty()) {
                        node.accept(QueryProviderInbound.newBuilder()
                                .setAck(Streams.ack(message.getInstructionId()))
                                .build());
                    }
                },
                () -> {});
    }
}
