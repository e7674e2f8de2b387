package dev.memoir.query.runtime.indexing;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.index.IndexEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Embeds a long text with one call of the model at a time. Only one thread at a time may use it. */
final class StepwiseEmbedding {
    private final Embedder embedder;
    private final List<String> parts;
    private final List<List<float[]>> vectorsByPart = new ArrayList<>();
    private Iterator<Supplier<List<float[]>>> steps = Collections.emptyIterator();

    StepwiseEmbedding(IndexEntry.TextToEmbed text, Embedder embedder) {
        this.embedder = embedder;
        this.parts = SentenceVectors.partsOf(text);
    }

    /** Returns the text's vectors, as {@link SentenceVectors#embed} gives them, if this was the last step. */
    Optional<List<float[]>> step() {
        if (!steps.hasNext()) {
            steps = embedder.stepsFor(parts.get(vectorsByPart.size())).iterator();
            vectorsByPart.add(new ArrayList<>());
        }
        vectorsByPart.get(vectorsByPart.size() - 1).addAll(steps.next().get());
        return steps.hasNext() || vectorsByPart.size() < parts.size()
                ? Optional.empty()
                : Optional.of(SentenceVectors.join(parts.size(), vectorsByPart.iterator()));
    }
}
