package dev.memoir.command.compaction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.compaction.PreviewCompaction;
import dev.memoir.api.compaction.PreviewCompaction.Group;
import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.compaction.Window;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.runtime.saga.SagaGateway;
import dev.memoir.common.text.PlainSummary;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

/** Answers a dry run. It is on the command side so that it uses the same {@link MergePlan} as a real job. */
@Component
record PreviewQueryHandler(CollectionDirectory collections, SagaGateway gateway, InstantSource clock) {
    private static final int ENOUGH_GROUPS = 1000;
    private static final long ENOUGH_CHARACTERS = 8L << 20;

    @QueryHandler
    PreviewCompaction.Preview handle(PreviewCompaction query) {
        query.caller().requireUnbound("compact collections");
        String collection = requireNonNull(collections.named(query.caller().tenant(), query.collectionId()).stream());
        CollectionRules rules = collections
                .rulesOf(collection)
                .orElseThrow(() -> Refusal.NotFound.of("Collection", query.collectionId()));
        CompactionConfig.Strategy strategy =
                requireNonNullElse(query.strategy(), rules.compaction().strategy());
        Instant now = clock.instant();
        List<Group> groups = new ArrayList<>();
        long processed = 0;
        long cursor = Window.FIRST;
        while (cursor != Window.END && !enough(groups)) {
            Window window = gateway.ask(MergePlan.query(query.caller(), collection, strategy, now, cursor));
            MergePlan plan = MergePlan.of(window);
            plan.duplicates()
                    .forEach(group -> groups.add(new Group(
                            Kind.DUPLICATES, idsOf(group), group.get(0).memory().content())));
            plan.related()
                    .forEach(group -> groups.add(new Group(
                            Kind.SUMMARY,
                            idsOf(group),
                            PlainSummary.of(group.stream()
                                    .map(each -> each.memory().content())
                                    .toList()))));
            processed += window.candidates().size();
            cursor = window.next();
        }
        return new PreviewCompaction.Preview(query.collectionId(), strategy, groups, processed, cursor != Window.END);
    }

    private static boolean enough(List<Group> groups) {
        return groups.size() >= ENOUGH_GROUPS
                || groups.stream().mapToLong(group -> group.content().length()).sum() >= ENOUGH_CHARACTERS;
    }

    private static List<String> idsOf(List<Window.Candidate> group) {
        return group.stream().map(each -> each.memory().id()).toList();
    }
}
