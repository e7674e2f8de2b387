package dev.memoir.query.memory;

import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.memory.metadata.MetadataFields;
import dev.memoir.query.owner.Owner;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadStore;
import dev.memoir.query.port.store.Validity;
import dev.memoir.query.port.store.VersionKeys;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.Stream;

/** A version of a memory with its envelope opened, and the facets that follow from it. */
record UnsealedVersion(MemoryVersion event, MemoryText text) {

    /** Nothing, if the memory has been erased. */
    static Optional<UnsealedVersion> of(MemoryVersion event, Unsealer unsealer) {
        return unsealer.open(event.text(), MemoryText.class).map(text -> new UnsealedVersion(event, text));
    }

    /** Ends the interval of the version that an event replaces. */
    static void closePrevious(MemoryEvent event, ReadStore store) {
        if (event.version() > 1) {
            store.relabel(VersionKeys.of(event.stream(), event.version() - 1), Validity.until(event.at()));
        }
    }

    String key() {
        return VersionKeys.of(event.stream(), event.version());
    }

    /** What filters can ask about. */
    IndexedFields.Builder facets() {
        MemoryTraits traits = event.traits();
        IndexedFields.Builder facets = Validity.from(event.tenant(), event.at())
                .with(MemoryTerms.KIND)
                .with(ContentKeyTerms.of(event.text().key()))
                .with(MemoryTerms.id(text.id()))
                .with(MemoryTerms.type(traits.type()))
                .with(Measure.CREATED, traits.createdAt())
                .with(Measure.OCCURRED, traits.occurredAt());
        Optional.ofNullable(traits.agent()).map(Owner.AGENT::of).ifPresent(facets::with);
        Optional.ofNullable(traits.collection()).map(Owner.COLLECTION::of).ifPresent(facets::with);
        MemoryTerms.exactFieldsOf(text).forEach(facets::with);
        MemoryTerms.inTier(traits.tier(), facets);
        Optional.ofNullable(traits.expiresAt()).ifPresent(time -> facets.with(Measure.EXPIRES, time));
        Optional.ofNullable(traits.absorbed()).ifPresent(by -> facets.with(MemoryTerms.absorbedBy(by.job())));
        if (!text.sources().isEmpty()) {
            facets.with(MemoryTerms.SUMMARY);
        }
        text.tags().forEach(tag -> facets.with(MemoryTerms.tag(tag)));
        MetadataFields.add(text.metadata(), facets);
        return facets;
    }

    long bytes() {
        return Stream.concat(Stream.of(text.content(), text.metadata().text()), text.tags().stream())
                .mapToLong(part -> part.getBytes(StandardCharsets.UTF_8).length)
                .sum();
    }
}
