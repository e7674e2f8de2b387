package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;

/**
 * Fills the {@link DerivationLinks} once, for data in format 1, which has none. It is not a Flyway script because the
 * events may be in Axon Server. The derived memories are found by their content keys, which are named stream/version.
 */
@Component
record DerivationLinkMigration(Database database, EventStreams streams, DerivationLinks links)
        implements SmartInitializingSingleton {
    private static final String DONE = "derivation-links-filled";
    private static final int STREAMS_PER_COMMIT = 200;

    @Override
    public void afterSingletonsInstantiated() {
        if (DatabaseIdentity.has(database, DONE)) {
            return;
        }
        List<String> derived =
                database.list("SELECT id FROM content_key WHERE id LIKE '%/%'", row -> row.getString(1)).stream()
                        .map(key -> key.substring(0, key.indexOf('/')))
                        .distinct()
                        .toList();
        for (int from = 0; from < derived.size(); from += STREAMS_PER_COMMIT) {
            List<String> batch = derived.subList(from, Math.min(derived.size(), from + STREAMS_PER_COMMIT));
            database.write(() -> batch.forEach(this::link));
        }
        DatabaseIdentity.of(database, DONE);
    }

    private void link(String stream) {
        streams.all(stream, MemoryVersion.class)
                .map(version -> version.traits().descent())
                .filter(Objects::nonNull)
                .forEach(descent -> links.add(descent.sources(), stream));
    }
}
