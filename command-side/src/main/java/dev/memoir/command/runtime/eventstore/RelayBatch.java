package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.common.port.EventLog;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.serialization.Serializer;

/**
 * The staged events that go to the remote store in one transaction: whole commands, up to {@link #MAX_BYTES}, or one
 * command that is larger.
 *
 * @param lastPosition of the last event, in the local table
 * @param endsCommand false if the last command has further events
 */
record RelayBatch(List<DomainEventMessage<?>> events, long lastPosition, long bytes, boolean endsCommand) {
    /** What Axon Server takes in one message unless it is set otherwise. A client cannot ask for its real limit. */
    private static final int DEFAULT_MESSAGE_BYTES = 4 * Limits.KB * Limits.KB;

    static final int MAX_BYTES = DEFAULT_MESSAGE_BYTES / 2;

    /** More than an event's ids, type, time and framing take. */
    private static final int ENVELOPE_BYTES = 512;

    /** In the metadata of each staged event but its command's last. It is removed before the event is sent. */
    private static final String CONTINUES = "command-continues";

    /**
     * Returns a command's events as they are staged.
     *
     * @throws Refusal.TooLarge if the remote store could not take them
     */
    static List<EventMessage<?>> stage(
            List<? extends EventMessage<?>> command, Serializer serializer, RemoteEventStore remote) {
        List<EventMessage<?>> staged = new ArrayList<>();
        long total = 0;
        for (EventMessage<?> event : command) {
            EventMessage<?> marked =
                    staged.size() == command.size() - 1 ? event : event.andMetaData(Map.of(CONTINUES, true));
            long bytes = bytesOf(marked, serializer);
            total += bytes;
            if (bytes > DEFAULT_MESSAGE_BYTES || total > remote.maxMessageBytes()) {
                throw remote.tooLarge();
            }
            staged.add(marked);
        }
        return staged;
    }

    /**
     * Takes the oldest of the staged events, and reads no further than it must.
     *
     * @param divideCommand whether to take only as much of the first command as fits
     */
    static RelayBatch take(
            Iterator<? extends TrackedEventMessage<?>> staged,
            Serializer serializer,
            RemoteEventStore remote,
            boolean divideCommand) {
        long limit = Math.min(MAX_BYTES, remote.maxMessageBytes());
        List<DomainEventMessage<?>> events = new ArrayList<>();
        long bytes = 0;
        int taken = 0;
        long takenBytes = 0;
        long lastPosition = EventLog.START;
        boolean whole = true;
        while (staged.hasNext()) {
            TrackedEventMessage<?> event = staged.next();
            bytes += bytesOf(event, serializer);
            if (bytes > limit && taken > 0) {
                break;
            }
            boolean endsCommand = !event.getMetaData().containsKey(CONTINUES);
            events.add(((DomainEventMessage<?>) event)
                    .withMetaData(event.getMetaData().withoutKeys(Set.of(CONTINUES))));
            if (endsCommand || divideCommand) {
                taken = events.size();
                takenBytes = bytes;
                lastPosition = SqlEventStorageEngine.positionOf(event.trackingToken());
                whole = endsCommand;
            }
            if (endsCommand && divideCommand) {
                break;
            }
        }
        return new RelayBatch(events.subList(0, taken), lastPosition, takenBytes, whole);
    }

    private static long bytesOf(EventMessage<?> event, Serializer serializer) {
        return (long) ENVELOPE_BYTES
                + event.serializePayload(serializer, byte[].class).getData().length
                + event.serializeMetaData(serializer, byte[].class).getData().length;
    }
}
