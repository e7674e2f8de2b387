package dev.memoir.api.memory;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known about how a fact was drawn, beyond its sources.
 *
 * @param edited whether a caller has rewritten it, after which it no longer follows its sources
 * @param jointSources sets of sources that state the fact only together. Each other source states it alone
 * @param replaced the ids of the facts that an LLM found this one to supersede
 * @param conversationIds the conversations of its sources, by when it was last said in each
 */
@RecordBuilder
public record Provenance(
        Extractor extractor,
        boolean edited,
        List<List<String>> jointSources,
        List<String> replaced,
        @Nullable List<String> conversationIds)
        implements ProvenanceBuilder.With {

    public static Provenance of(Extractor extractor) {
        return new Provenance(extractor, false, List.of(), List.of(), List.of());
    }

    /** The conversations that a memory was said in. That is none unless it is a fact. */
    public static List<String> conversationsOf(@Nullable Provenance provenance) {
        return provenance == null || provenance.conversationIds == null ? List.of() : provenance.conversationIds;
    }
}
