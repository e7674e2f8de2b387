package dev.memoir.query.vectorstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.vectorstore.EmbedText;
import dev.memoir.api.vectorstore.Matches;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.SearchByText;
import dev.memoir.api.vectorstore.SearchByVector;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.Generation;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Finds a store's nearest records, by their supplied vectors or by the server's own. */
@Component
record RecordSearchQueryHandler(ReadModels readModels, StoreFinder stores, Embedder embedder) {

    @QueryHandler
    Matches handle(SearchByText query) {
        Generation generation = readModels.current();
        FoundStore store = stores.find(query.caller(), query.store(), generation.views());
        float[] question = embedding(() -> embedder.embedQuestion(query.text()));
        try (IndexScope scope = generation.index().open(store.having(StoreTerms::embedded), Set.of())) {
            return best(
                    scope.candidates(new IndexQuery(question, Map.of()), query.topK()),
                    query.topK(),
                    generation.views());
        }
    }

    @QueryHandler
    Matches handle(SearchByVector query) {
        Generation generation = readModels.current();
        FoundStore store = stores.find(query.caller(), query.store(), generation.views());
        Optional.ofNullable(store.view().dimension()).ifPresent(query.vector()::requireDimension);
        List<IndexHit> hits = generation
                .index()
                .nearestSupplied(
                        store.having(StoreTerms::supplied), query.vector().direction(), query.topK());
        return best(hits, query.topK(), generation.views());
    }

    @QueryHandler
    EmbedText.Embedded handle(EmbedText query) {
        float[] vector = embedding(() ->
                Vectors.mean(embedder.embedPassages(List.of(query.content())).get(0)));
        return new EmbedText.Embedded(
                IntStream.range(0, vector.length).mapToObj(i -> vector[i]).toList());
    }

    /** While the index and the views differ, only the versions that both hold are shown. */
    private static Matches best(List<IndexHit> candidates, int topK, Views views) {
        List<IndexHit> hits = candidates.stream()
                .filter(hit -> !Double.isNaN(hit.cosine()))
                .sorted(Comparator.comparingDouble(IndexHit::cosine)
                        .thenComparingLong(hit -> hit.measure(Measure.CREATED))
                        .reversed())
                .limit(topK)
                .toList();
        Map<String, Row> rows = new HashMap<>();
        views.hits(hits.stream().map(hit -> RecordKey.of(hit).stream()).toList())
                .forEach(row -> rows.put(row.key(), row));
        List<Matches.Match> matches = new ArrayList<>();
        for (IndexHit hit : hits) {
            RecordKey key = RecordKey.of(hit);
            Optional.ofNullable(rows.get(key.stream()))
                    .map(row -> Views.read(row, RecordView.class))
                    .filter(record -> record.version() == key.version())
                    .ifPresent(record -> matches.add(new Matches.Match(record, withinRange(hit.cosine()))));
        }
        return new Matches(matches);
    }

    /** Rounding can take the cosine of a vector with itself past 1. */
    private static double withinRange(double cosine) {
        return Math.max(-1, Math.min(1, cosine));
    }

    private static float[] embedding(Supplier<float[]> work) {
        try {
            return work.get();
        } catch (EmbeddingException e) {
            throw new Refusal.Unavailable("The text could not be embedded. " + e.getMessage());
        }
    }
}
