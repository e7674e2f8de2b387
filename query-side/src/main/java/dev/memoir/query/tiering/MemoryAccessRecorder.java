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
    private final ReadModels readModels;
    private final AccessRecorder recorder;

    MemoryAccessRecorder(ReadModels readModels, AccessFlusher recorders) {
        this.readModels = readModels;
        this.recorder = recorders.create(this::commandFor);
    }

    /** @param keys of the rows of the versions that were read */
    public void record(Caller reader, Collection<String> keys) {
        recorder.record(reader.tenant(), keys);
    }

    private RecordAccesses commandFor(Caller caller, List<Access> byKey) {
        Map<String, MemoryUsage> usages = MemoryUsage.of(
                byKey.stream()
                        .map(access -> VersionKeys.parse(access.stream()).stream())
                        .toList(),
                readModels.current().views());
        List<RecordAccesses.Read> reads = new ArrayList<>();
        for (Access access : byKey) {
            MemoryAt read = VersionKeys.parse(access.stream());
            MemoryUsage usage = usages.get(read.stream());
            if (usage != null && usage.present()) {
                reads.add(new RecordAccesses.Read(
                        new Access(read.stream(), access.count(), access.last()),
                        usage.traits().agent(),
                        read.version(),
                        usage.cool() && usage.memory().equals(read)));
            }
        }
        return new RecordAccesses(caller, reads);
    }
}
