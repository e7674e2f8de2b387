package dev.memoir.command.memory.fact;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTextBuilder;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryTraitsBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.api.memory.Role;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.Limits;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.Sources;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one fact, and the fields that the fact takes from them.
 *
 * @param all at least one, each of one or more messages, oldest first
 */
public record Statements(List<List<LoadedMemory>> all) {

    /** A fact cites only its latest statements, since each of its versions is logged with all of its sources. */
    static final int MAX = 200;

    private static final Comparator<LoadedMemory> OLDEST_FIRST = Comparator.<LoadedMemory, Instant>comparing(
                    message -> message.traits().occurredAt())
            .thenComparing(message -> message.traits().createdAt());

    public Statements {
        List<List<LoadedMemory>> sorted = all.stream()
                .map(messages -> messages.stream().sorted(OLDEST_FIRST).toList())
                .sorted(Comparator.comparing(messages -> messages.get(messages.size() - 1), OLDEST_FIRST))
                .toList();
        all = sorted.subList(Math.max(0, sorted.size() - MAX), sorted.size());
    }

    /** Each message once, oldest first. */
    public Sources sources() {
        Set<String> seen = new HashSet<>();
        return new Sources(all.stream()
                .flatMap(List::stream)
                .filter(message -> seen.add(message.stream()))
                .sorted(OLDEST_FIRST)
                .toList());
    }

    /** The latest message by a person, from which the fact takes its scope and its metadata. */
    public LoadedMemory latestByPerson() {
        return latestByPerson(sources());
    }

    /** The first version of a fact. */
    public MemoryState newFact(String stream, String content, MemoryType type, Provenance provenance, Instant now) {
        LoadedMemory message = latestByPerson();
        MemoryTraits traits = new MemoryTraits(
                message.traits().agent(),
                message.traits().collection(),
                type,
                Tier.HOT,
                1,
                false,
                now,
                latest(sources()).traits().occurredAt(),
                expiresAt());
        MemoryText text = MemoryTextBuilder.builder()
                .id(stream)
                .agentId(message.text().agentId())
                .collectionId(message.text().collectionId())
                .content(content)
                .tags(sources().tags().stream().limit(Limits.TAGS).toList())
                .metadata(message.text().metadata())
                .userId(message.text().userId())
                .speaker(message.text().speaker())
                .utcOffset(latest(sources()).text().utcOffset())
                .origin(Origin.EXTRACTED)
                .provenance(provenance)
                .build();
        return citedBy(new MemoryState(traits, text));
    }

    /**
     * A fact with these statements in place of its earlier ones. A field that differs from what the earlier sources gave
     * was set by a caller, and stays.
     */
    MemoryState appliedTo(MemoryState fact, Sources earlier) {
        Sources sources = sources();
        MemoryTraitsBuilder traits = fact.traits().with();
        MemoryTextBuilder text = fact.text().with();
        Set<String> tags = new LinkedHashSet<>(fact.text().tags());
        earlier.tags().stream().filter(Predicate.not(sources.tags()::contains)).forEach(tags::remove);
        sources.tags().stream().filter(Predicate.not(earlier.tags()::contains)).forEach(tags::add);
        text.tags(tags.stream().limit(Limits.TAGS).toList());
        if (anyHas(earlier, source -> source.text().metadata(), fact.text().metadata())) {
            text.metadata(latestByPerson(sources).text().metadata());
        }
        if (anyHas(
                earlier, source -> source.traits().occurredAt(), fact.traits().occurredAt())) {
            traits.occurredAt(latest(sources).traits().occurredAt());
            text.utcOffset(latest(sources).text().utcOffset());
        }
        if (fact.traits().expiresAt() == null
                || anyHas(
                        earlier,
                        source -> source.traits().expiresAt(),
                        fact.traits().expiresAt())) {
            traits.expiresAt(expiresAt());
        }
        return citedBy(new MemoryState(traits.build(), text.build()));
    }

    /** Names these statements as a fact's sources, and changes nothing else. */
    public MemoryState citedBy(MemoryState fact) {
        Sources sources = sources();
        List<List<String>> joint = all.stream()
                .filter(messages -> messages.size() > 1)
                .map(messages -> new Sources(messages).ids())
                .toList();
        return new MemoryState(
                fact.traits().withDescent(sources.descent(0)),
                fact.text()
                        .with()
                        .sources(sources.ids())
                        .provenance(requireNonNull(fact.text().provenance())
                                .withJointSources(joint)
                                .withConversationIds(conversationsOf(sources)))
                        .build());
    }

    /** A statement lasts until its first message expires, and the fact lasts as long as any statement. */
    private @Nullable Instant expiresAt() {
        Instant last = Collections.max(all.stream()
                .map(messages -> Collections.min(messages.stream()
                        .map(message -> requireNonNullElse(message.traits().expiresAt(), Instant.MAX))
                        .toList()))
                .toList());
        return last.equals(Instant.MAX) ? null : last;
    }

    private static List<String> conversationsOf(Sources sources) {
        Set<String> ids = new LinkedHashSet<>();
        for (LoadedMemory source : sources.memories()) {
            String id = source.text().conversationId();
            if (id != null) {
                ids.remove(id);
                ids.add(id);
            }
        }
        return List.copyOf(ids);
    }

    private static LoadedMemory latest(Sources sources) {
        return sources.memories().get(sources.size() - 1);
    }

    private static LoadedMemory latestByPerson(Sources sources) {
        return sources.memories().stream()
                .reduce((earlier, later) -> later.text().role() == Role.USER ? later : earlier)
                .orElseThrow();
    }

    private static boolean anyHas(Sources sources, Function<LoadedMemory, @Nullable Object> field, Object value) {
        return sources.memories().stream().anyMatch(source -> value.equals(field.apply(source)));
    }
}
