package dev.memoir.command.compaction;

import dev.memoir.api.compaction.JobCounts;
import dev.memoir.api.compaction.Merge;
import dev.memoir.api.memory.Absorption;
import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Limits;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.memory.derived.Sources;
import dev.memoir.common.text.PlainSummary;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Carries out the merges of a compaction job, skipping memories that changed. Sources are archived, not removed. */
@Component
record MemoryMerger(MemoryRepository memories, DerivedMemories derivedMemories, InstantSource clock) {

    /**
     * @param summaries the ids of those that were made
     * @param counts of what was made and archived
     */
    record Result(List<String> summaries, JobCounts counts) {}

    Result merge(String tenant, String job, List<Merge> merges) {
        // Checked before any merge, because a survivor gets a new version here and may then join a summary.
        Set<Merge.Source> unchanged = merges.stream()
                .flatMap(merge -> merge.sources().stream())
                .filter(source ->
                        memories.findUnchanged(tenant, source.memory()).isPresent())
                .collect(Collectors.toSet());
        List<String> summaries = new ArrayList<>();
        JobCounts counts = JobCounts.NONE;
        for (Merge merge : merges) {
            List<Merge.Source> sources =
                    merge.sources().stream().filter(unchanged::contains).toList();
            List<LoadedMemory> found = sources.stream()
                    .flatMap(source -> memories.findByStream(source.memory().stream()).stream())
                    .filter(source -> source.mergedInto() == null)
                    .toList();
            if (found.size() < 2 || new Sources(found).tags().size() > Limits.TAGS) {
                continue;
            }
            // The result takes the warmest source's tier, so that nothing drops out of recall.
            Tier warmest =
                    Collections.min(sources.stream().map(Merge.Source::tier).toList());
            if (merge instanceof Merge.Summary summary) {
                counts = counts.plus(summarise(tenant, job, summary, new Sources(found), warmest));
                summaries.add(summary.stream());
            } else {
                counts = counts.plus(
                        deduplicate(job, found, warmest, sources.get(0).tier() != warmest));
            }
        }
        return new Result(summaries, counts);
    }

    /** Brings back those of the streams that a job still has archived, and counts them. */
    int unmerge(String job, List<String> streams) {
        List<LoadedMemory> absorbed = streams.stream()
                .flatMap(stream -> memories.findByStream(stream).stream())
                .filter(found -> found.traits().absorbed() != null
                        && job.equals(found.traits().absorbed().job()))
                .toList();
        absorbed.forEach(found -> memories.revise(found, found.state().movedToTier(Tier.HOT)));
        derivedMemories.onChange(SourceChange.UNMERGED, absorbed);
        return absorbed.size();
    }

    private JobCounts deduplicate(String job, List<LoadedMemory> found, Tier tier, boolean warming) {
        LoadedMemory survivor = found.get(0);
        List<LoadedMemory> copies = found.subList(1, found.size());
        MemoryState state = survivor.state().movedToTier(tier);
        List<LoadedMemory> contributors = contributorsAmong(copies, state);
        if (!contributors.isEmpty()) {
            Descent earlier = state.traits().descent();
            Descent descent = earlier == null
                    ? new Sources(contributors).descent(survivor.latest().version())
                    : earlier.and(new Sources(contributors).descent(earlier.ownVersion()));
            Sources all = new Sources(found);
            state = new MemoryState(
                    state.traits()
                            .with()
                            .confidence(all.confidences().max().orElseThrow())
                            .descent(descent)
                            .build(),
                    state.text().with().tags(all.tags()).sources(List.of()).build());
        }
        if (warming || !contributors.isEmpty()) {
            memories.revise(survivor, state);
        }
        archive(copies, new Absorption(job, survivor.stream()));
        return JobCounts.NONE.withArchived(copies.size());
    }

    /** The copies that add a tag or raise the confidence. Only these become the survivor's sources. */
    private static List<LoadedMemory> contributorsAmong(List<LoadedMemory> copies, MemoryState survivor) {
        Set<String> tags = new HashSet<>(survivor.text().tags());
        double highest = new Sources(copies).confidences().max().orElseThrow();
        boolean raised = highest <= survivor.traits().confidence();
        List<LoadedMemory> contributors = new ArrayList<>();
        for (LoadedMemory copy : copies) {
            boolean raises = !raised && copy.traits().confidence() == highest;
            if (tags.addAll(copy.text().tags()) || raises) {
                contributors.add(copy);
            }
            raised |= raises;
        }
        return contributors;
    }

    private JobCounts summarise(String tenant, String job, Merge.Summary summary, Sources sources, Tier tier) {
        // If a source was skipped, the LLM's text still contains what it said, so the plain summary is used.
        String rewritten = sources.size() == summary.sources().size() ? summary.rewritten() : null;
        Instant now = clock.instant();
        LoadedMemory latest = Collections.max(
                sources.memories(),
                Comparator.comparing(source -> source.traits().occurredAt()));
        Instant occurredAt = latest.traits().occurredAt();
        Instant statedAt = Collections.max(sources.memories().stream()
                .map(source -> source.state().stated().toInstant())
                .toList());
        // The sources share their agent, user, type and metadata, so the first one can stand for all.
        LoadedMemory first = sources.memories().get(0);
        MemoryTraits traits = first.traits()
                .with()
                .tier(tier)
                .confidence(sources.confidences().min().orElseThrow())
                .pinned(false)
                .createdAt(now)
                .occurredAt(occurredAt)
                .descent(sources.descent(0))
                .build();
        MemoryText text = first.text()
                .with()
                .id(summary.stream())
                .content(rewritten == null ? PlainSummary.of(sources.contents()) : rewritten)
                .tags(sources.tags())
                .supersedes(null)
                .sources(sources.ids())
                .utcOffset(latest.text().utcOffset())
                .editedAt(statedAt.isAfter(occurredAt) ? statedAt : null)
                .build();
        memories.add(tenant, summary.stream(), new MemoryState(traits, text), now);
        archive(sources.memories(), new Absorption(job, summary.stream()));
        return new JobCounts(
                0, 0, 1, sources.size(), rewritten == null ? 0 : 1, rewritten == null && summary.llmAsked() ? 1 : 0);
    }

    private void archive(List<LoadedMemory> sources, Absorption absorption) {
        sources.forEach(source -> memories.revise(source, source.state().merged(absorption)));
    }
}
