package dev.memoir.server.testing.axonserver;

import io.axoniq.axonserver.grpc.InstructionAck;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.function.Consumer;

/** What the services' gRPC calls have in common. */
final class Streams {
    private Streams() {}

    static <T> void reply(StreamObserver<T> caller, T answer) {
        caller.onNext(answer);
        caller.onCompleted();
    }

    static InstructionAck ack(String instruction) {
        return InstructionAck.newBuilder()
                .setInstructionId(instruction)
                .setSuccess(true)
                .build();
    }

    /** Lets any thread send, also to a client that has gone. */
    static <T> Consumer<T> sender(StreamObserver<T> client) {
        // With a handler, gRPC drops what is sent on a cancelled call, where it would otherwise throw.
        ((ServerCallStreamObserver<T>) client).setOnCancelHandler(() -> {});
        return message -> {
            synchronized (client) {
                try {
                    client.onNext(message);
                } catch (IllegalStateException completed) {
                    // The client ended the call while the message was on its way here.
                }
            }
        };
    }

    /** Takes a client's messages until the call ends, in whichever way. */
    static <T> StreamObserver<T> receiver(StreamObserver<?> client, Consumer<T> onMessage, Runnable onEnd) {
        return new StreamObserver<>() {
            @Override
            public void onNext(T message) {
                onMessage.accept(message);
            }

            @Override
            public void onError(Throwable failure) {
                onEnd.run();
            }

            @Override
            public void onCompleted() {
                onEnd.run();
                synchronized (client) {
                    client.onCompleted();
                }
            }
        };
    }
}
