package dev.memoir.api.memory;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;

/**
 * What is known about how a fact was drawn, beyond its sources.
 *
 * @param edited whether a caller has rewritten it, after which it no longer follows its sources
 * @param jointSources sets of sources that state the fact only together. Each other source states it alone
 * @param replaced the ids of the facts that an LLM found this one to supersede
 */
@RecordBuilder
public record Provenance(Extractor extractor, boolean edited, List<List<String>> jointSources, List<String> replaced)
        implements ProvenanceBuilder.With {

    public static Provenance of(Extractor extractor) {
        return new Provenance(extractor, false, List.of(), List.of());
    }
}
