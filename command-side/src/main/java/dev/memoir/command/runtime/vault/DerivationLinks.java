package dev.memoir.command.runtime.vault;

import dev.memoir.command.runtime.database.Database;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * The many-to-many relation from a source memory to the memories derived from it, by stream. A link is never removed,
 * because erasing a source must also reach the old versions that were made from it.
 */
@Component
public record DerivationLinks(Database database) {

    public void add(List<String> sources, String derived) {
        database.updateEach(
                "INSERT INTO derivation (source, derived) VALUES (?, ?) ON CONFLICT DO NOTHING",
                sources.stream().map(source -> List.of(source, derived)).toList());
    }

    public List<String> derivedFrom(String source) {
        return database.list(
                "SELECT derived FROM derivation WHERE source = ? ORDER BY derived", row -> row.getString(1), source);
    }
}
