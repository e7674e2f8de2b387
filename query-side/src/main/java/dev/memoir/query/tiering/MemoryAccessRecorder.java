package dev.memoir.query.tiering;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.tiering.RecordAccesses;
import dev.memoir.api.usage.Access;
import dev.memoir.query.port.store.VersionKeys;
import dev.memoir.query.runtime.generation.ReadModels;
import dev.memoir.query.runtime.usage.AccessFlusher;
import dev.memoir.query.runtime.usage.AccessRecorder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Counts gets and recall hits as accesses. */
@Component
public final class MemoryAccessRecorder {
    private final ReadModels projections;
    private final AccessRecorder recorder;

    MemoryAccessRecorder(ReadModels projections, AccessFlusher recorders) {
        this.projections = projections;
        this.recorder = recorders.create(this::commandFor);
    }

    /** @param keys of the rows of the versions that were read */
    public void record(Caller reader, Collection<String> keys) {
        recorder.record(reader.tenant(), keys);
    }

    private RecordAccesses commandFor(Caller caller, List<Access> byKey) {
        Map<String, MemoryUsage> standings = MemoryUsage.of(
                byKey.stream()
                        .map(access -> VersionKeys.parse(access.stream()).stream())
                        .toList(),
                projections.current().views());
        List<RecordAccesses.Read> reads = new ArrayList<>();
        for (Access access : byKey) {
            MemoryAt read = VersionKeys.parse(access.stream());
            MemoryUsage standing = standings.get(read.stream());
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
