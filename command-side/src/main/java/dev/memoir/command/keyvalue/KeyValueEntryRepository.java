package dev.memoir.command.keyvalue;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.EntryEvent;
import dev.memoir.api.keyvalue.EntryEvent.EntryWritten;
import dev.memoir.api.keyvalue.EntryView;
import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.keyvalue.MissingEntry;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Expected;
import dev.memoir.command.runtime.eventstore.Aggregates;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.eventstore.LatestStateRepository;
import dev.memoir.command.runtime.eventstore.ReadAllowance;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.IdKind;
import dev.memoir.command.runtime.vault.StreamLookup;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Finds and changes entries by their agent's stream and their key. */
@Component
public final class KeyValueEntryRepository extends LatestStateRepository<KeyValueEntry> {

    private final EventStreams streams;
    private final StreamLookup lookup;
    private final ContentKeyStore keys;
    private final InstantSource clock;

    KeyValueEntryRepository(EventStreams streams, StreamLookup lookup, ContentKeyStore keys, InstantSource clock) {
        super(KeyValueEntry.class, EntryEvent.class, streams.store());
        this.streams = streams;
        this.lookup = lookup;
        this.keys = keys;
        this.clock = clock;
    }

    /** A value that names no user keeps the user of the value that it replaces. */
    VersionedResult<EntryView> write(Caller caller, String agent, EntryDraft sent, Precondition precondition) {
        return write(caller, agent, sent, precondition, new ReadAllowance());
    }

    /** @param allowance is charged for the value that is replaced */
    VersionedResult<EntryView> write(
            Caller caller, String agent, EntryDraft sent, Precondition precondition, ReadAllowance allowance) {
        Optional<Aggregate<KeyValueEntry>> known =
                find(caller.tenant(), agent, sent.pair().key());
        if (known.isPresent() && known.get().invoke(KeyValueEntry::latest) instanceof EntryWritten before) {
            allowance.take(before.pair());
        }
        Optional<KeyValue> replaced = known.flatMap(this::presentValue);
        if (replaced.filter(value -> !caller.seesUser(value.userId())).isPresent()) {
            throw new Refusal.Forbidden(
                    "A key that is bound to a user may not replace an entry that is not that user's");
        }
        String userId = caller.userMeant(sent.pair().userId());
        EntryDraft draft =
                sent.about(userId == null ? replaced.map(KeyValue::userId).orElse(null) : userId);
        Aggregate<KeyValueEntry> entry = known.map(found -> rewrite(found, draft.pair(), precondition))
                .orElseGet(() -> create(caller.tenant(), agent, draft, precondition));
        EntryWritten written = (EntryWritten) entry.invoke(KeyValueEntry::latest);
        return new VersionedResult<>(written.stream(), written.version(), EntryView.of(written, draft.pair()));
    }

    /** It loads no aggregate, which the unit of work would keep. */
    boolean has(String tenant, String agent, String key) {
        return lookup.find(tenant, IdKind.ENTRY, nameOf(agent, key))
                .flatMap(streams::newest)
                .filter(EntryWritten.class::isInstance)
                .isPresent();
    }

    void delete(Caller caller, String agent, String key, Expected expected) {
        find(caller.tenant(), agent, key)
                .filter(entry -> presentValue(entry)
                        .filter(value -> caller.seesUser(value.userId()))
                        .isPresent())
                .orElseThrow(() -> MissingEntry.refusal(key))
                .execute(entry -> entry.delete(expected, clock.instant()));
    }

    /**
     * Deletes those of a deleted agent's entries that are still there, and counts them.
     *
     * @param at when the agent was deleted
     */
    public int deleteOf(String agent, List<String> entries, Instant at) {
        List<Aggregate<KeyValueEntry>> left = entries.stream()
                .<Aggregate<KeyValueEntry>>map(this::load)
                .filter(entry -> entry.invoke(
                        root -> root.present() && root.latest().agent().equals(agent)))
                .toList();
        left.forEach(entry -> entry.execute(root -> root.delete(Expected.ANY, at)));
        return left.size();
    }

    EntryView viewAt(String stream, long version) {
        EntryWritten event = streams.eventAt(stream, version, EntryWritten.class);
        return keys.open(event.pair(), KeyValue.class)
                .map(pair -> EntryView.of(event, pair))
                .orElseThrow(Idempotency::erased);
    }

    private Aggregate<KeyValueEntry> create(String tenant, String agent, EntryDraft draft, Precondition precondition) {
        precondition.checkAbsent();
        lookup.bind(tenant, IdKind.ENTRY, nameOf(agent, draft.pair().key()), draft.stream());
        Sealed<KeyValue> pair = keys.create(tenant, draft.stream()).seal(draft.pair());
        return Aggregates.create(this, () -> new KeyValueEntry(tenant, draft.stream(), agent, pair, clock.instant()));
    }

    /** The content key exists, because erasing it also removes the stream from the lookup. */
    private Aggregate<KeyValueEntry> rewrite(Aggregate<KeyValueEntry> entry, KeyValue pair, Precondition precondition) {
        ContentKey key = keys.find(entry.identifierAsString()).orElseThrow();
        entry.execute(root -> root.write(key.seal(pair), precondition, clock.instant()));
        return entry;
    }

    private Optional<KeyValue> presentValue(Aggregate<KeyValueEntry> entry) {
        return entry.invoke(KeyValueEntry::latest) instanceof EntryWritten written
                ? keys.open(written.pair(), KeyValue.class)
                : Optional.empty();
    }

    private Optional<Aggregate<KeyValueEntry>> find(String tenant, String agent, String key) {
        return lookup.find(tenant, IdKind.ENTRY, nameOf(agent, key)).map(this::load);
    }

    private static String nameOf(String agent, String key) {
        return agent + "/" + key;
    }
}
