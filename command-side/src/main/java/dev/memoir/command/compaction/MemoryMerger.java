package dev.memoir.command.compaction;

import dev.memoir.api.compaction.JobCounts;
import dev.memoir.api.compaction.Merge;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Limits;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.common.text.PlainSummary;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Does to memories what a compaction job has decided, after checking each again. Sources are archived, never removed. */
@Component
public final class MemoryMerger {
    private final MemoryRepository memories;
    private final DerivedMemories derivedMemories;
    private final InstantSource clock;

    /**
     * @param summaries the ids of those that were made
     * @param counts of what was made and archived
     */
    public record Done(List<String> summaries, JobCounts counts) {}

    MemoryMerger(MemoryRepository memories, InstantSource clock) {
        this.memories = memories;
        this.derivedMemories = new DerivedMemories(memories);
        this.clock = clock;
    }

    public Done carryOut(String tenant, String job, List<Merge> merges) {
        // Settled first, since a survivor gets a new version here before it becomes the source of a summary.
        Set<Merge.Source> unchanged = merges.stream()
                .flatMap(merge -> merge.sources().stream())
                .filter(source -> memories.isAt(tenant, source.memory()))
                .collect(Collectors.toSet());
        List<String> summaries = new ArrayList<>();
        JobCounts counts = JobCounts.NONE;
        for (Merge merge : merges) {
            List<Merge.Source> sources =
                    merge.sources().stream().filter(unchanged::contains).toList();
            List<MemoryRepository.Found> found = sources.stream()
                    .flatMap(source -> memories.byStream(source.memory().stream()).stream())
                    .filter(source -> source.into() == null)
                    .toList();
            if (found.size() < 2 || DerivedMemories.tagsOf(found).size() > Limits.TAGS) {
                continue;
            }
            // A fact that could be recalled must not vanish into a cold memory.
            Tier warmest =
                    Collections.min(sources.stream().map(Merge.Source::tier).toList());
            if (merge instanceof Merge.Summary summary) {
                counts = counts.plus(summarise(tenant, job, summary, found, warmest));
                summaries.add(summary.stream());
            } else {
                counts = counts.plus(
                        deduplicate(job, found, warmest, sources.get(0).tier() != warmest));
            }
        }
        return new Done(summaries, counts);
    }

    /** Brings back those of the streams that a job still has archived, and counts them. */
    public int release(String job, List<String> streams) {
        List<MemoryRepository.Found> absorbed = streams.stream()
                .flatMap(stream -> memories.byStream(stream).stream())
                .filter(found -> found.state().traits().absorbed() != null
                        && job.equals(found.state().traits().absorbed().job()))
                .toList();
        absorbed.forEach(found -> memories.revise(found, found.state().released(Tier.HOT)));
        derivedMemories.withdraw(absorbed);
        return absorbed.size();
    }

    private JobCounts deduplicate(String job, List<MemoryRepository.Found> found, Tier tier, boolean warming) {
        MemoryRepository.Found survivor = found.get(0);
        List<MemoryRepository.Found> copies = found.subList(1, found.size());
        MemoryState state = survivor.state().released(tier);
        List<MemoryRepository.Found> givers = giversAmong(copies, state);
        if (!givers.isEmpty()) {
            Descent earlier = state.traits().descent();
            Descent descent = earlier == null
                    ? DerivedMemories.descentFrom(
                            givers, survivor.memory().invoke(Memory::latest).version())
                    : earlier.and(DerivedMemories.descentFrom(givers, earlier.ownVersion()));
            state = state.derived(
                    state.text().content(),
                    DerivedMemories.tagsOf(found),
                    DerivedMemories.confidences(found).max().orElseThrow(),
                    List.of(),
                    descent);
        }
        if (warming || !givers.isEmpty()) {
            memories.revise(survivor, state);
        }
        archive(copies, new Absorption(job, survivor.stream()));
        return new JobCounts(0, 0, 0, copies.size(), 0, 0);
    }

    /** The copies that add a tag or raise the confidence. A survivor descends from those alone, however many it has. */
    private static List<MemoryRepository.Found> giversAmong(List<MemoryRepository.Found> copies, MemoryState survivor) {
        Set<String> tags = new HashSet<>(survivor.text().tags());
        double highest = DerivedMemories.confidences(copies).max().orElseThrow();
        boolean raised = highest <= survivor.traits().confidence();
        List<MemoryRepository.Found> givers = new ArrayList<>();
        for (MemoryRepository.Found copy : copies) {
            boolean raises = !raised && copy.state().traits().confidence() == highest;
            if (tags.addAll(copy.state().text().tags()) || raises) {
                givers.add(copy);
            }
            raised |= raises;
        }
        return givers;
    }

    private JobCounts summarise(
            String tenant, String job, Merge.Summary summary, List<MemoryRepository.Found> sources, Tier tier) {
        // An LLM's text also speaks for any source that has been left out since.
        String rewritten = sources.size() == summary.sources().size() ? summary.rewritten() : null;
        List<MemoryText> texts =
                sources.stream().map(source -> source.state().text()).toList();
        Instant occurredAt = Collections.max(sources.stream()
                .map(source -> source.state().traits().occurredAt())
                .toList());
        MemoryState state = sources.get(0)
                .state()
                .sibling(summary.stream(), tier, clock.instant(), occurredAt)
                .derived(
                        rewritten == null
                                ? PlainSummary.of(
                                        texts.stream().map(MemoryText::content).toList())
                                : rewritten,
                        DerivedMemories.tagsOf(sources),
                        DerivedMemories.confidences(sources).min().orElseThrow(),
                        texts.stream().map(MemoryText::id).toList(),
                        DerivedMemories.descentFrom(sources, 0));
        memories.add(tenant, summary.stream(), state, memories.revisionKey(tenant, summary.stream(), 1));
        archive(sources, new Absorption(job, summary.stream()));
        return new JobCounts(
                0, 0, 1, sources.size(), rewritten == null ? 0 : 1, rewritten == null && summary.llmAsked() ? 1 : 0);
    }

    private void archive(List<MemoryRepository.Found> sources, Absorption absorption) {
        sources.forEach(source -> memories.revise(source, source.state().absorbed(absorption)));
    }
}
