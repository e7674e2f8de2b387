package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Some of the memories that a derived memory is made from, and what they give it. */
public record Sources(List<LoadedMemory> memories) {

    public int size() {
        return memories.size();
    }

    public List<String> ids() {
        return memories.stream().map(each -> each.text().id()).toList();
    }

    public List<String> contents() {
        return memories.stream().map(each -> each.text().content()).toList();
    }

    public List<String> tags() {
        return memories.stream()
                .flatMap(each -> each.text().tags().stream())
                .distinct()
                .toList();
    }

    public DoubleStream confidences() {
        return memories.stream().mapToDouble(each -> each.traits().confidence());
    }

    /** Names these memories as the sources of a version. See {@link Descent} for {@code ownVersion}. */
    public Descent descent(long ownVersion) {
        List<String> streams = memories.stream().map(LoadedMemory::stream).toList();
        Stream<String> earlier = memories.stream()
                .map(source -> source.traits().descent())
                .filter(Objects::nonNull)
                .flatMap(descent -> descent.ancestors().stream());
        return new Descent(
                streams, Stream.concat(streams.stream(), earlier).distinct().toList(), ownVersion);
    }
}
