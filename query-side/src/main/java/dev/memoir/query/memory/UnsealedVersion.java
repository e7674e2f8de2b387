package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.message.Event;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.memory.metadata.MetadataFields;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.FieldUpdates;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A version of a memory with its text decrypted, and the indexed fields that are derived from it. */
record UnsealedVersion(MemoryVersion event, MemoryText text) {

    /** In characters. A longer memory is a document. */
    private static final int LONGEST_STATEMENT = 1000;

    /** Empty if the memory has been erased. */
    static Optional<UnsealedVersion> of(MemoryVersion event, Unsealer unsealer) {
        return unsealer.open(event.text(), MemoryText.class).map(text -> new UnsealedVersion(event, text));
    }

    /** The key of the version of a memory that an event replaces, if it replaces one. */
    static Stream<String> previousKey(Event event) {
        return event instanceof MemoryEvent changed
                ? VersionKeys.before(changed.stream(), changed.version())
                : Stream.empty();
    }

    /** Ends the validity of the version that an event replaces. */
    static void closePrevious(MemoryEvent event, FieldUpdates store) {
        previousKey(event).forEach(key -> store.updateFields(key, Validity.until(event.at())));
    }

    String key() {
        return VersionKeys.of(event.stream(), event.version());
    }

    IndexedFields.Builder fields() {
        MemoryTraits traits = event.traits();
        IndexedFields.Builder fields = Validity.from(event.tenant(), event.at())
                .with(MemoryTerms.KIND)
                .with(ContentKeyTerms.of(event.text().key()))
                .with(MemoryTerms.id(text.id()))
                .with(MemoryTerms.type(traits.type()))
                .with(Measure.CREATED, traits.createdAt())
                .with(Measure.OCCURRED, traits.occurredAt());
        Optional.ofNullable(traits.agent()).map(Owner.AGENT::of).ifPresent(fields::with);
        Optional.ofNullable(traits.collection()).map(Owner.COLLECTION::of).ifPresent(fields::with);
        MemoryTerms.exactFieldsOf(text).forEach(fields::with);
        MemoryTerms.inTier(traits.tier(), fields);
        Optional.ofNullable(traits.expiresAt()).ifPresent(time -> fields.with(Measure.EXPIRES, time));
        Optional.ofNullable(traits.absorbed()).ifPresent(by -> fields.with(MemoryTerms.absorbedBy(by.job())));
        if (traits.descent() != null) {
            Stream.concat(text.sources().stream(), traits.descent().ancestors().stream())
                    .map(MemoryTerms::derivedFrom)
                    .forEach(fields::with);
        }
        addKindOfContent(fields);
        addWhatIsSet(fields);
        text.tags().forEach(tag -> fields.with(MemoryTerms.tag(tag)));
        MetadataFields.add(text.metadata(), fields);
        return fields;
    }

    private void addWhatIsSet(IndexedFields.Builder fields) {
        List<String> saidIn = Provenance.conversationsOf(text.provenance());
        saidIn.forEach(id -> fields.with(MemoryTerms.saidIn(id)));
        if (text.conversationId() != null || !saidIn.isEmpty()) {
            fields.with(MemoryTerms.HAS_CONVERSATION);
        }
        if (text.userId() != null) {
            fields.with(MemoryTerms.HAS_USER);
        }
        if (event.traits().agent() != null) {
            fields.with(MemoryTerms.HAS_AGENT);
        }
        if (!text.tags().isEmpty()) {
            fields.with(MemoryTerms.HAS_TAG);
        }
    }

    private void addKindOfContent(IndexedFields.Builder fields) {
        MemoryTraits traits = event.traits();
        Origin origin = text.originOrDefault();
        fields.with(MemoryTerms.origin(origin));
        Optional.ofNullable(text.role()).map(MemoryTerms::role).ifPresent(fields::with);
        if (traits.pinned()) {
            fields.with(MemoryTerms.PINNED);
        }
        if (text.key() != null) {
            fields.with(MemoryTerms.KEYED);
        }
        if (text.conversationId() != null && origin != Origin.SUMMARY) {
            fields.with(MemoryTerms.turnOf(traits.agent(), text.userId(), text.conversationId()));
        }
        if (origin == Origin.EXTRACTED) {
            fields.with(MemoryTerms.STATEMENT).with(MemoryTerms.factAbout(traits.agent(), text.userId()));
            if (text.sources().size() > 1) {
                fields.with(MemoryTerms.REPEATED);
            }
        } else if (text.role() == null
                && traits.type() != MemoryType.EPISODIC
                && (text.conversationId() == null || text.speaker() == null)
                && text.content().length() <= LONGEST_STATEMENT) {
            fields.with(MemoryTerms.STATEMENT);
        }
    }

    long bytes() {
        return Stream.concat(Stream.of(text.content(), text.metadata().text()), text.tags().stream())
                .mapToLong(part -> part.getBytes(StandardCharsets.UTF_8).length)
                .sum();
    }
}
