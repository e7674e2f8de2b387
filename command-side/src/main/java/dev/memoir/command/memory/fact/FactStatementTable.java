package dev.memoir.command.memory.fact;

import dev.memoir.command.runtime.database.Database;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/**
 * Records which messages state which facts. A statement is one message, or several that state a fact only together, and
 * is known by its last message. It is kept while its messages are deleted, so that restoring them brings the fact back.
 * All ids are streams.
 */
@Component
public record FactStatementTable(Database database) {

    /** @param messages oldest first */
    public void add(String fact, List<String> messages) {
        String last = messages.get(messages.size() - 1);
        database.updateEach(
                "INSERT INTO fact_statement (fact, last_message, message, forgotten) VALUES (?, ?, ?, 0) ON CONFLICT DO NOTHING",
                messages.stream().map(message -> List.of(fact, last, message)).toList());
    }

    /** The messages of each of a fact's statements, by its last message. */
    Map<String, List<String>> statementsOf(String fact) {
        return database
                .list(
                        "SELECT last_message, message FROM fact_statement WHERE fact = ?",
                        row -> Map.entry(row.getString(1), row.getString(2)),
                        fact)
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    /** The facts that have a statement which ends with this message. */
    public List<String> factsEndingAt(String message) {
        return database.list(
                "SELECT fact FROM fact_statement WHERE message = ? AND last_message = message",
                row -> row.getString(1),
                message);
    }

    public void remove(String fact, String lastMessage) {
        database.update("DELETE FROM fact_statement WHERE fact = ? AND last_message = ?", fact, lastMessage);
    }

    /** Removes every statement that a message has a part in. */
    void removeAllWith(String message) {
        database.update(
                "DELETE FROM fact_statement WHERE (fact, last_message) IN (SELECT fact, last_message FROM fact_statement WHERE message = ?)",
                message);
    }

    void removeAllOf(String fact) {
        database.update("DELETE FROM fact_statement WHERE fact = ?", fact);
    }

    /** A fact is forgotten if a caller deleted the fact itself. Its messages then do not bring it back. */
    void setForgotten(String fact, boolean forgotten) {
        database.update("UPDATE fact_statement SET forgotten = ? WHERE fact = ?", forgotten ? 1 : 0, fact);
    }

    public boolean isForgotten(String fact) {
        return database.first(
                        "SELECT 1 FROM fact_statement WHERE fact = ? AND forgotten = 1 LIMIT 1", row -> true, fact)
                .isPresent();
    }
}
