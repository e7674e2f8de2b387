package dev.memoir.query.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.tiering.RecordAccesses;
import dev.memoir.api.usage.Access;
import dev.memoir.query.projection.Projections;
import dev.memoir.query.store.VersionKeys;
import dev.memoir.query.usage.AccessRecorder;
import dev.memoir.query.usage.AccessRecorders;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Counts gets and recall hits as accesses. */
@Component
public final class MemoryAccesses {
    private final Projections projections;
    private final AccessRecorder recorder;

    MemoryAccesses(Projections projections, AccessRecorders recorders) {
        this.projections = projections;
        this.recorder = recorders.create(this::commandFor);
    }

    /** @param keys of the rows of the versions that were read */
    public void record(Caller reader, Collection<String> keys) {
        recorder.record(reader.tenant(), keys);
    }

    private RecordAccesses commandFor(Caller caller, List<Access> byKey) {
        Map<String, Standing> standings = Standing.of(
                byKey.stream()
                        .map(access -> VersionKeys.parse(access.stream()).stream())
                        .toList(),
                projections.current().views());
        List<RecordAccesses.Read> reads = new ArrayList<>();
        for (Access access : byKey) {
            MemoryAt read = VersionKeys.parse(access.stream());
            Standing standing = standings.get(read.stream());
            if (standing != null && standing.present()) {
                reads.add(new RecordAccesses.Read(
                        new Access(read.stream(), access.count(), access.last()),
                        standing.traits().agent(),
                        read.version(),
                        standing.cool() && standing.memory().equals(read)));
            }
        }
        return new RecordAccesses(caller, reads);
    }
}
