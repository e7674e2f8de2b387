package dev.memoir.command.memory.derived;

import dev.memoir.api.memory.Descent;
import dev.memoir.api.memory.MemoryVersion;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.database.DatabaseIdentity;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.vault.DerivationLinks;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;

/**
 * Fills the {@link DerivationLinks} once, for data in format 1, which has none. It is not a Flyway script because the
 * events may be in Axon Server. If that is down at the start, the first command that needs the links fills them.
 */
@Component
final class DerivationLinkMigration implements SmartInitializingSingleton {
    private static final String DONE = "derivation-links-filled";
    private static final int STREAMS_PER_COMMIT = 200;

    private final Database database;
    private final EventStreams streams;
    private final DerivationLinks links;
    private volatile boolean doneAtStart;

    DerivationLinkMigration(Database database, EventStreams streams, DerivationLinks links) {
        this.database = database;
        this.streams = streams;
        this.links = links;
    }

    @Override
    public void afterSingletonsInstantiated() {
        try {
            runUnlessDone();
            doneAtStart = true;
        } catch (Refusal.Unavailable down) {
            LoggerFactory.getLogger(getClass()).warn("Summaries are not linked to sources yet: {}", down.getMessage());
        }
    }

    void runUnlessDone() {
        if (doneAtStart || DatabaseIdentity.has(database, DONE)) {
            return;
        }
        // Only a derived version has a content key that is named stream/version.
        List<String> derived = database
                .list(
                        "SELECT id FROM content_key WHERE id LIKE '%/%'",
                        row -> row.getString(1).split("/", 2)[0])
                .stream()
                .distinct()
                .toList();
        for (int from = 0; from < derived.size(); from += STREAMS_PER_COMMIT) {
            List<String> batch = derived.subList(from, Math.min(derived.size(), from + STREAMS_PER_COMMIT));
            database.write(() -> batch.forEach(this::link));
        }
        DatabaseIdentity.of(database, DONE);
    }

    private void link(String stream) {
        List<Descent> descents = streams.all(stream, MemoryVersion.class)
                .map(version -> version.traits().descent())
                .filter(Objects::nonNull)
                .toList();
        if (descents.isEmpty()) {
            throw new Refusal.Unavailable("The event log lacks events for which the vault has content keys");
        }
        descents.forEach(descent -> links.add(descent.sources(), stream));
    }
}
