package dev.memoir.query.compaction;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.compaction.MergeBoundary;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.memory.MemoryRow;
import dev.memoir.query.memory.MemoryVectors;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.runtime.indexing.VectorCache;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.VectorUtil;
import org.springframework.stereotype.Component;

/** Tells which memories of a window are close in meaning, by the vectors that were made for the index. */
@Component
record SimilarMemoryFinder(VectorCache cache, Embedder embedder) {

    private record Neighbour(int index, double similarity) {}

    /** For each memory, the indexes of the similar ones that no {@link MergeBoundary} separates, nearest first. */
    List<List<Integer>> among(List<MemoryRow> rows, double leastSimilarity) {
        List<List<Neighbour>> neighbours = Stream.<List<Neighbour>>generate(ArrayList::new)
                .limit(rows.size())
                .toList();
        Map<List<String>, List<Integer>> bySides = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> MergeBoundary.valuesOf(rows.get(index).memory())));
        for (List<Integer> side : bySides.values()) {
            List<float[]> vectors = side.size() < 2
                    ? List.of()
                    : vectorsOf(side.stream().map(rows::get).toList());
            List<Calibration> calibrations = side.stream()
                    .limit(vectors.size())
                    .map(index -> calibrationOf(rows.get(index)))
                    .toList();
            for (int a = 0; a < vectors.size(); a++) {
                for (int b = 0; b < a; b++) {
                    double cosine = VectorUtil.dotProduct(vectors.get(a), vectors.get(b));
                    double similarity = Math.min(
                            calibrations.get(a).similarity(cosine),
                            calibrations.get(b).similarity(cosine));
                    if (similarity >= leastSimilarity) {
                        neighbours.get(side.get(a)).add(new Neighbour(side.get(b), similarity));
                        neighbours.get(side.get(b)).add(new Neighbour(side.get(a), similarity));
                    }
                }
            }
        }
        return neighbours.stream()
                .map(close -> close.stream()
                        .sorted(Comparator.comparingDouble(Neighbour::similarity)
                                .reversed())
                        .map(Neighbour::index)
                        .toList())
                .toList();
    }

    private Calibration calibrationOf(MemoryRow row) {
        try {
            return embedder.calibrationFor(row.memory().content());
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("The model could not be measured in a memory's language. " + e.getMessage());
        }
    }

    private List<float[]> vectorsOf(List<MemoryRow> rows) {
        List<IndexEntry.TextToEmbed> texts = rows.stream()
                .map(row -> MemoryVectors.textOf(row.contentKey(), row.memory()))
                .toList();
        Map<IndexEntry.TextToEmbed, List<float[]>> passages = new HashMap<>(cache.getAll(texts));
        List<IndexEntry.TextToEmbed> missing =
                texts.stream().filter(text -> !passages.containsKey(text)).toList();
        for (int from = 0; from < missing.size(); from += embedder.batchSize()) {
            List<IndexEntry.TextToEmbed> batch =
                    missing.subList(from, Math.min(from + embedder.batchSize(), missing.size()));
            Iterator<List<float[]>> embedded = embed(batch).iterator();
            batch.forEach(text -> passages.put(text, embedded.next()));
        }
        return texts.stream()
                .map(text -> Vectors.mean(requireNonNull(passages.get(text))))
                .toList();
    }

    private List<List<float[]>> embed(List<IndexEntry.TextToEmbed> texts) {
        try {
            return embedder.embedPassages(
                    texts.stream().map(IndexEntry.TextToEmbed::text).toList());
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("Some memories have no vectors yet. " + e.getMessage());
        }
    }
}
