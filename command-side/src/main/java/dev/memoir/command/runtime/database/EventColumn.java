package dev.memoir.command.runtime.database;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.axonframework.common.DateTimeUtils;
import org.axonframework.eventhandling.DomainEventData;
import org.jspecify.annotations.Nullable;

/** The columns of the event table, apart from the position, which the database assigns. */
public enum EventColumn {
    EVENT_ID(DomainEventData::getEventIdentifier),
    STREAM(DomainEventData::getAggregateIdentifier),
    SEQUENCE_NUMBER(DomainEventData::getSequenceNumber),
    STREAM_TYPE(DomainEventData::getType),
    LOGGED_AT(event -> DateTimeUtils.formatInstant(event.getTimestamp())),
    EVENT_TYPE(event -> event.getPayload().getType().getName()),
    REVISION(event -> event.getPayload().getType().getRevision()),
    METADATA(event -> event.getMetaData().getData()),
    PAYLOAD(event -> event.getPayload().getData());

    /** The names in order, for an INSERT. */
    public static final String NAMES = Arrays.stream(values())
            .map(column -> column.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final Function<DomainEventData<byte[]>, @Nullable Object> value;

    EventColumn(Function<DomainEventData<byte[]>, @Nullable Object> value) {
        this.value = value;
    }

    public @Nullable Object of(DomainEventData<byte[]> event) {
        return value.apply(event);
    }
}
