package dev.memoir.server.keyvalue;

import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.ListEntries;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.Exchange;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Reads a list of entries that is longer than a page, as it stood at one moment, with one page in the heap at a time. */
public final class EntryScan {

    /** What a key costs in a map beside its text. */
    private static final int BYTES_PER_KEY = 100;

    private static final long MOST_KEPT =
            Math.max(Limits.BODY_BYTES, Runtime.getRuntime().maxMemory() / 8);

    private final Exchange exchange;
    private final @Nullable String agentId;
    private final Instant moment;

    private long kept;
    private int count;
    private @Nullable Instant lastUpdated;

    /** @param agentId null for all the agents that the caller sees */
    public EntryScan(Exchange exchange, @Nullable String agentId, @Nullable Instant asOf) {
        this.exchange = exchange;
        this.agentId = agentId;
        exchange.reservation().releaseRows(0);
        Instant now = exchange.fixMoment();
        this.moment = asOf == null || asOf.isAfter(now) ? now : asOf;
    }

    /** Hands over each entry, in the order of their last writes. */
    public void forEach(Consumer<EntryView> action) {
        Instant after = null;
        do {
            ListEntries.Page page = read(after, Limits.PAGE);
            page.entries().items().forEach(action);
            after = page.next();
            exchange.reservation().releaseRows(kept);
        } while (after != null);
    }

    /** Counts text that the caller holds on to against the budget for replies. */
    public void keep(long characters) {
        kept += characters;
        if (kept > MOST_KEPT) {
            throw new Refusal.TooLarge(
                    null,
                    "The list is too large to be put together. Ask for one agent's entries, or for pages with 'limit'");
        }
    }

    /** Writes what {@link ListEntries.Entries#merged} would give for the whole list, as a JSON object. */
    void writeMerged(JsonGenerator out) {
        out.writeStartObject();
        if (exchange.caller().agentMeant(agentId) == null) {
            writeNewestOfEachKey(out);
        } else {
            forEach(entry -> write(entry, out));
        }
        out.writeEndObject();
    }

    /** How many keys have been written. */
    int count() {
        return count;
    }

    @Nullable
    Instant lastUpdated() {
        return lastUpdated;
    }

    /** A key that agents share has the place of its oldest entry and the value of its newest, so this reads twice. */
    private void writeNewestOfEachKey(JsonGenerator out) {
        Map<String, Instant> newest = new HashMap<>();
        forEach(entry -> {
            if (newest.put(entry.key(), entry.updatedAt()) == null) {
                keep(BYTES_PER_KEY + entry.key().length());
            }
        });
        forEach(entry -> {
            Instant time = newest.remove(entry.key());
            if (time != null) {
                write(time.equals(entry.updatedAt()) ? entry : writtenAt(time).orElse(entry), out);
            }
        });
    }

    /** Empty if the entry has been erased since. */
    private Optional<EntryView> writtenAt(Instant time) {
        return read(time.minus(1, ChronoUnit.MICROS), 1).entries().items().stream()
                .filter(entry -> entry.updatedAt().equals(time))
                .findFirst();
    }

    private ListEntries.Page read(@Nullable Instant after, int limit) {
        return new EntryPageQuery(limit, after, null).read(exchange, agentId, moment);
    }

    private void write(EntryView entry, JsonGenerator out) {
        out.writeName(entry.key()).writeRawValue(entry.value().text());
        count++;
        if (lastUpdated == null || entry.updatedAt().isAfter(lastUpdated)) {
            lastUpdated = entry.updatedAt();
        }
    }
}
