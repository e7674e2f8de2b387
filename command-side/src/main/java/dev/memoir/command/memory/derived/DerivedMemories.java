package dev.memoir.command.memory.derived;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Expected;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.common.text.PlainSummary;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Keeps summaries and survivors true to their sources, in the same transaction that changes a source. */
public final class DerivedMemories {
    private final MemoryRepository memories;

    public DerivedMemories(MemoryRepository memories) {
        this.memories = memories;
    }

    /**
     * Takes what some memories gave out of everything that descends from them.
     *
     * @param former as they were before they were changed, deleted or released
     */
    public void withdraw(List<MemoryRepository.Found> former) {
        former.stream()
                .filter(source -> source.into() != null)
                .collect(Collectors.groupingBy(source -> requireNonNull(source.into())))
                .forEach((into, sources) -> memories.byStream(into).ifPresent(heir -> rework(heir, sources)));
    }

    private void rework(MemoryRepository.Found heir, List<MemoryRepository.Found> former) {
        Descent descent = heir.state().traits().descent();
        if (descent == null
                || former.stream().map(MemoryRepository.Found::stream).noneMatch(descent.sources()::contains)) {
            return;
        }
        List<MemoryRepository.Found> left = descent.sources().stream()
                .flatMap(stream -> memories.byStream(stream).stream())
                .filter(source -> heir.stream().equals(source.into()))
                .toList();
        if (!descent.summary()) {
            memories.revise(heir, survivor(heir, descent.ownVersion(), former, left));
        } else if (left.size() > 1 || (left.size() == 1 && heir.state().traits().tier() == Tier.ARCHIVED)) {
            memories.revise(heir, summary(heir, former, left));
        } else {
            memories.delete(heir, Expected.ANY);
            left.forEach(last -> memories.revise(last, last.state().released(Tier.HOT)));
        }
        withdraw(List.of(heir));
    }

    private MemoryState survivor(
            MemoryRepository.Found heir,
            long ownVersion,
            List<MemoryRepository.Found> former,
            List<MemoryRepository.Found> left) {
        MemoryView own = memories.viewAt(heir.stream(), ownVersion);
        double confidence = heir.state().traits().confidence();
        if (confidences(former).anyMatch(given -> given == heir.state().traits().confidence())) {
            confidence = confidences(left).reduce(own.confidence(), Math::max);
        }
        MemoryText text = heir.state().text();
        return heir.state()
                .derived(
                        text.content(),
                        tags(heir, former, left, own.tags()),
                        confidence,
                        text.sources(),
                        left.isEmpty() ? null : descentFrom(left, ownVersion));
    }

    /** A text that a model or a user wrote cannot be taken apart, so it gives way to the plain summary. */
    private static MemoryState summary(
            MemoryRepository.Found heir, List<MemoryRepository.Found> former, List<MemoryRepository.Found> left) {
        List<MemoryText> texts =
                left.stream().map(source -> source.state().text()).toList();
        return heir.state()
                .derived(
                        PlainSummary.of(texts.stream().map(MemoryText::content).toList()),
                        tags(heir, former, left, List.of()),
                        confidences(left).min().orElseThrow(),
                        texts.stream().map(MemoryText::id).toList(),
                        descentFrom(left, 0));
    }

    /** The heir's tags, without those that only the former sources gave it. */
    private static List<String> tags(
            MemoryRepository.Found heir,
            List<MemoryRepository.Found> former,
            List<MemoryRepository.Found> left,
            List<String> own) {
        Set<String> withdrawn = new HashSet<>(tagsOf(former));
        tagsOf(left).forEach(withdrawn::remove);
        own.forEach(withdrawn::remove);
        return heir.state().text().tags().stream()
                .filter(tag -> !withdrawn.contains(tag))
                .toList();
    }

    public static List<String> tagsOf(List<MemoryRepository.Found> memories) {
        return memories.stream()
                .flatMap(each -> each.state().text().tags().stream())
                .distinct()
                .toList();
    }

    public static DoubleStream confidences(List<MemoryRepository.Found> memories) {
        return memories.stream().mapToDouble(each -> each.state().traits().confidence());
    }

    public static Descent descentFrom(List<MemoryRepository.Found> sources, long ownVersion) {
        List<String> streams =
                sources.stream().map(MemoryRepository.Found::stream).toList();
        Stream<String> earlier = sources.stream()
                .map(source -> source.state().traits().descent())
                .filter(Objects::nonNull)
                .flatMap(descent -> descent.ancestors().stream());
        return new Descent(
                streams, Stream.concat(streams.stream(), earlier).distinct().toList(), ownVersion);
    }
}
