package dev.memoir.query.adapter.qdrant;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;
import io.qdrant.client.ConditionFactory;
import io.qdrant.client.WithPayloadSelectorFactory;
import io.qdrant.client.grpc.Common.Filter;
import io.qdrant.client.grpc.Points.RetrievedPoint;
import io.qdrant.client.grpc.Points.ScrollPoints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The turns of some conversations, each in its order. Qdrant sorts by one field only, so they are sorted here. */
final class QdrantConversations {

    private static final int PAGE = 2000;
    private static final String CONVERSATION = Measure.THREAD.field();
    private static final String OCCURRED = Measure.OCCURRED.field();
    private static final String CREATED = Measure.CREATED.field();

    private final Map<Long, List<String>> keys;

    QdrantConversations(QdrantCollection collection, Filter scope, List<IndexHit> hits) {
        List<Long> conversations =
                hits.stream().map(hit -> hit.measure(Measure.THREAD)).distinct().toList();
        ScrollPoints.Builder request = ScrollPoints.newBuilder()
                .setFilter(scope.toBuilder().addMust(ConditionFactory.matchValues(CONVERSATION, conversations)))
                .setWithPayload(WithPayloadSelectorFactory.include(
                        List.of(QdrantPayloads.KEY, CONVERSATION, OCCURRED, CREATED)))
                .setLimit(PAGE + 1);
        List<RetrievedPoint> turns = new ArrayList<>();
        List<RetrievedPoint> page = collection.scroll(request);
        while (page.size() > PAGE) {
            turns.addAll(page.subList(0, PAGE));
            page = collection.scroll(request.setOffset(page.get(PAGE).getId()));
        }
        turns.addAll(page);
        turns.sort(
                Comparator.comparingLong((RetrievedPoint turn) -> QdrantPayloads.number(turn.getPayloadMap(), OCCURRED))
                        .thenComparingLong(turn -> QdrantPayloads.number(turn.getPayloadMap(), CREATED)));
        this.keys = turns.stream()
                .map(RetrievedPoint::getPayloadMap)
                .collect(Collectors.groupingBy(
                        turn -> QdrantPayloads.number(turn, CONVERSATION),
                        Collectors.mapping(
                                turn -> QdrantPayloads.text(turn, QdrantPayloads.KEY), Collectors.toList())));
    }

    List<String> around(IndexHit hit, int reach) {
        List<String> conversation = keys.getOrDefault(hit.measure(Measure.THREAD), List.of());
        int at = conversation.indexOf(hit.key());
        return at < 0
                ? List.of()
                : conversation.subList(Math.max(0, at - reach), Math.min(conversation.size(), at + reach + 1));
    }
}
