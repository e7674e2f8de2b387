package dev.memoir.server.testing.axonserver;

import io.axoniq.axonserver.grpc.event.Confirmation;
import io.axoniq.axonserver.grpc.event.Event;
import io.axoniq.axonserver.grpc.event.EventStoreGrpc;
import io.axoniq.axonserver.grpc.event.EventWithToken;
import io.axoniq.axonserver.grpc.event.GetAggregateEventsRequest;
import io.axoniq.axonserver.grpc.event.GetEventsRequest;
import io.axoniq.axonserver.grpc.event.GetLastTokenRequest;
import io.axoniq.axonserver.grpc.event.ReadHighestSequenceNrRequest;
import io.axoniq.axonserver.grpc.event.ReadHighestSequenceNrResponse;
import io.axoniq.axonserver.grpc.event.TrackingToken;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The event store. It takes a transaction whole or not at all, and sends a reader only what it has permits for. */
public final class EventService extends EventStoreGrpc.EventStoreImplBase {
    public enum Fault {
        NONE,
        /** Appends fail, and all else works. */
        REFUSE_APPENDS,
        /** The next append is stored, and its caller is told that the connection broke. */
        LOSE_NEXT_CONFIRMATION
    }

    private static final class Reader {
        private final Consumer<EventWithToken> client;
        private int next;
        private long permits;

        private Reader(Consumer<EventWithToken> client) {
            this.client = client;
        }
    }

    private final int maxTransactionBytes;
    private final List<List<Event>> transactions = new ArrayList<>();
    private final List<Event> log = new ArrayList<>();
    private final Map<String, List<Event>> streams = new HashMap<>();
    private final Set<Reader> readers = new HashSet<>();
    private Fault fault = Fault.NONE;
    private long mostPermits;

    EventService(int maxTransactionBytes) {
        this.maxTransactionBytes = maxTransactionBytes;
    }

    public synchronized void fail(Fault next) {
        fault = next;
    }

    /** What has been stored. It also serves as a backup. */
    public synchronized List<List<Event>> transactions() {
        return List.copyOf(transactions);
    }

    /** While the server is stopped. */
    public synchronized void restore(List<List<Event>> backup) {
        readers.clear();
        transactions.clear();
        log.clear();
        streams.clear();
        backup.forEach(this::store);
    }

    /** The most events that any reader has been ready to buffer. */
    public synchronized long mostPermits() {
        return mostPermits;
    }

    @Override
    public StreamObserver<Event> appendEvent(StreamObserver<Confirmation> caller) {
        List<Event> transaction = new ArrayList<>();
        return new StreamObserver<>() {
            @Override
            public void onNext(Event event) {
                transaction.add(event);
            }

            @Override
            public void onError(Throwable rolledBack) {
                transaction.clear();
            }

            @Override
            public void onCompleted() {
                Status status = commit(transaction);
                if (status.isOk()) {
                    Streams.reply(
                            caller, Confirmation.newBuilder().setSuccess(true).build());
                } else {
                    caller.onError(status.asException());
                }
            }
        };
    }

    private synchronized Status commit(List<Event> transaction) {
        if (fault == Fault.REFUSE_APPENDS) {
            return Status.UNAVAILABLE;
        }
        if (transaction.stream().mapToLong(Event::getSerializedSize).sum() > maxTransactionBytes) {
            return Status.RESOURCE_EXHAUSTED.withDescription("The transaction is over the message limit");
        }
        Map<String, Integer> added = new HashMap<>();
        for (Event event : transaction) {
            String stream = event.getAggregateIdentifier();
            if (event.getAggregateSequenceNumber()
                    != eventsOf(stream).size() + added.merge(stream, 1, Integer::sum) - 1) {
                return Status.OUT_OF_RANGE.withDescription("Invalid sequence number for " + stream);
            }
        }
        store(List.copyOf(transaction));
        readers.forEach(this::deliver);
        Status told = fault == Fault.LOSE_NEXT_CONFIRMATION ? Status.UNAVAILABLE : Status.OK;
        fault = Fault.NONE;
        return told;
    }

    private void store(List<Event> transaction) {
        transactions.add(transaction);
        log.addAll(transaction);
        transaction.forEach(event -> streams.computeIfAbsent(event.getAggregateIdentifier(), id -> new ArrayList<>())
                .add(event));
    }

    private synchronized List<Event> eventsOf(String stream) {
        return List.copyOf(streams.getOrDefault(stream, List.of()));
    }

    @Override
    public void listAggregateEvents(GetAggregateEventsRequest request, StreamObserver<Event> caller) {
        eventsOf(request.getAggregateId()).stream()
                .skip(request.getInitialSequence())
                .forEach(Streams.sender(caller));
        caller.onCompleted();
    }

    @Override
    public void readHighestSequenceNr(
            ReadHighestSequenceNrRequest request, StreamObserver<ReadHighestSequenceNrResponse> caller) {
        Streams.reply(
                caller,
                ReadHighestSequenceNrResponse.newBuilder()
                        .setToSequenceNr(eventsOf(request.getAggregateId()).size() - 1)
                        .build());
    }

    @Override
    public synchronized void getLastToken(GetLastTokenRequest request, StreamObserver<TrackingToken> caller) {
        Streams.reply(
                caller, TrackingToken.newBuilder().setToken(log.size() - 1).build());
    }

    @Override
    public StreamObserver<GetEventsRequest> listEvents(StreamObserver<EventWithToken> client) {
        Reader reader = new Reader(Streams.sender(client));
        return Streams.receiver(client, request -> permit(reader, request), () -> remove(reader));
    }

    private synchronized void permit(Reader reader, GetEventsRequest request) {
        if (readers.add(reader)) {
            reader.next = Math.toIntExact(request.getTrackingToken());
        }
        reader.permits += request.getNumberOfPermits();
        mostPermits = Math.max(mostPermits, reader.permits);
        deliver(reader);
    }

    private synchronized void remove(Reader reader) {
        readers.remove(reader);
    }

    private void deliver(Reader reader) {
        for (; reader.permits > 0 && reader.next < log.size(); reader.permits--, reader.next++) {
            reader.client.accept(EventWithToken.newBuilder()
                    .setToken(reader.next)
                    .setEvent(log.get(reader.next))
                    .build());
        }
    }
}
