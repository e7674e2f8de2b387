package dev.memoir.command.tiering;

import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.tiering.CoolMemories;
import dev.memoir.api.tiering.RecordAccesses;
import dev.memoir.api.usage.Access;
import dev.memoir.api.value.Tally;
import dev.memoir.command.runtime.eventstore.EventStreams;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.axonframework.commandhandling.CommandHandler;
import org.springframework.stereotype.Component;

/**
 * Logs accesses and coolings on the scope's streams, not on the memories' own, so cooling makes no new version. If a
 * memory is read while a sweep cools it, it ends up hot in either order.
 */
@Component
record TieringCommandHandler(EventStreams streams, InstantSource clock) {
    /** Far longer than the read models usually take to show a cooling. */
    private static final Duration READ_LAG = Duration.ofSeconds(5);

    @CommandHandler
    Tally handle(RecordAccesses command) {
        command.reads().stream()
                .collect(Collectors.groupingBy(
                        read -> new TieringStreams(streams, command.caller().tenant(), read.agent())))
                .forEach(this::record);
        return new Tally(command.reads().size());
    }

    @CommandHandler
    Tally handle(CoolMemories command) {
        TieringStreams scope = new TieringStreams(streams, command.caller().tenant(), command.agent());
        Set<String> read = scope.accessedSince(command.seenAt());
        List<MemoryAt> idle = command.memories().stream()
                .filter(memory -> !read.contains(memory.stream()))
                .filter(memory -> streams.version(memory.stream()) == memory.version())
                .toList();
        if (!idle.isEmpty()) {
            scope.logCooling(clock.instant(), command.tier(), idle);
        }
        return new Tally(idle.size());
    }

    private void record(TieringStreams scope, List<RecordAccesses.Read> reads) {
        Instant now = clock.instant();
        Set<MemoryAt> justCooled = scope.cooledSince(now.minus(READ_LAG));
        Map<String, Access> accesses = new LinkedHashMap<>();
        List<MemoryAt> warmed = new ArrayList<>();
        for (RecordAccesses.Read read : reads) {
            accesses.merge(read.access().stream(), read.access(), Access::and);
            MemoryAt memory = new MemoryAt(read.access().stream(), read.version());
            if (read.cool() || justCooled.contains(memory)) {
                warmed.add(memory);
            }
        }
        scope.logAccesses(now, List.copyOf(accesses.values()), warmed);
    }
}
