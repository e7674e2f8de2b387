package dev.memoir.query.tiering;

import dev.memoir.api.cleanup.CleanupEvent.MemoriesMoved;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryEvent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.message.Event;
import dev.memoir.api.tiering.TieringEvent.MemoriesAccessed;
import dev.memoir.api.tiering.TieringEvent.MemoriesCooled;
import dev.memoir.api.usage.Access;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.Projection;
import dev.memoir.query.runtime.ReadsAhead;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventhandling.TrackingToken;

/** Keeps a {@link MemoryUsage} row for each memory. The row holds a position, so a redelivered event counts once. */
@Projection
@ProcessingGroup(Projection.VIEWS)
final class MemoryUsageProjection implements ReadsAhead {

    @Override
    public Stream<String> keysReadFor(Event event) {
        Stream<String> streams = Stream.empty();
        if (event instanceof MemoryEvent) {
            streams = Stream.of(event.stream());
        } else if (event instanceof MemoriesAccessed accessed) {
            streams = accessed.accesses().stream().map(Access::stream);
        } else if (event instanceof MemoriesCooled cooled) {
            streams = cooled.memories().stream().map(MemoryAt::stream);
        } else if (event instanceof MemoriesMoved moved) {
            streams = moved.memories().stream().map(MemoryAt::stream);
        }
        return streams.map(MemoryUsage::keyOf);
    }

    @EventHandler
    void on(MemoryEvent event, TrackingToken token, Views views) {
        long position = positionOf(token);
        MemoryUsage before = MemoryUsage.of(List.of(event.stream()), views).get(event.stream());
        if (before != null && before.position() >= position) {
            return;
        }
        if (event instanceof MemoryVersion version) {
            MemoryUsage.written(version, before, position).save(event.tenant(), views);
        } else if (before != null) {
            before.gone(position).save(event.tenant(), views);
        }
    }

    @EventHandler
    void on(MemoriesAccessed event, TrackingToken token, Views views) {
        long position = positionOf(token);
        Set<MemoryAt> warmed = Set.copyOf(event.warmed());
        Map<String, MemoryUsage> usages =
                MemoryUsage.of(event.accesses().stream().map(Access::stream).toList(), views);
        for (Access access : event.accesses()) {
            MemoryUsage before = usages.get(access.stream());
            if (before != null && before.position() < position) {
                before.accessed(access, warmed.contains(before.memory()), position)
                        .save(event.tenant(), views);
            }
        }
    }

    @EventHandler
    void on(MemoriesCooled event, TrackingToken token, Views views) {
        long position = positionOf(token);
        MemoryUsage.of(event.memories().stream().map(MemoryAt::stream).toList(), views).values().stream()
                .filter(before -> before.position() < position)
                .forEach(before -> before.cooled(event.tier(), position).save(event.tenant(), views));
    }

    @EventHandler
    void on(MemoriesMoved event, TrackingToken token, Views views) {
        long position = positionOf(token);
        MemoryUsage.of(event.memories().stream().map(MemoryAt::stream).toList(), views).values().stream()
                .filter(before ->
                        before.position() < position && event.memories().contains(before.memory()))
                .forEach(before -> before.moved(event.heir(), position).save(event.tenant(), views));
    }

    private static long positionOf(TrackingToken token) {
        return token.position().orElseThrow();
    }
}
