package dev.memoir.command.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.Extractor;
import dev.memoir.api.memory.Provenance;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.fact.FactStatementTable;
import dev.memoir.command.memory.fact.FactWordings;
import dev.memoir.command.memory.fact.Statements;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Ties an imported fact to the imported messages that it cites, so that it follows them as it did before. */
@Component
record ImportedFacts(FactStatementTable table, FactWordings wordings, ConversationHistory history) {

    /**
     * Returns the fact's first version. With none of its statements here, it becomes a plain memory.
     *
     * @param found those of its sources that exist
     */
    MemoryState link(String tenant, String stream, MemoryState fact, List<LoadedMemory> found) {
        Provenance provenance = requireNonNullElse(fact.text().provenance(), Provenance.of(Extractor.BUILTIN));
        Map<String, LoadedMemory> messages = new HashMap<>();
        found.stream()
                .filter(source -> source.text().role() != null)
                .forEach(source -> messages.put(source.text().id(), source));
        Set<String> joint =
                provenance.jointSources().stream().flatMap(List::stream).collect(Collectors.toSet());
        List<List<LoadedMemory>> whole = Stream.concat(
                        provenance.jointSources().stream(),
                        fact.text().sources().stream()
                                .distinct()
                                .filter(id -> !joint.contains(id))
                                .map(List::of))
                .filter(ids -> !ids.isEmpty() && messages.keySet().containsAll(ids))
                .map(ids ->
                        ids.stream().map(id -> requireNonNull(messages.get(id))).toList())
                .toList();
        if (whole.isEmpty()) {
            return fact.withText(fact.text()
                    .with()
                    .origin(null)
                    .sources(List.of())
                    .provenance(null)
                    .build());
        }
        Statements statements = new Statements(whole);
        for (List<LoadedMemory> statement : statements.all()) {
            List<String> streams = statement.stream().map(LoadedMemory::stream).toList();
            table.add(stream, streams);
            history.noteFactsWanted(streams);
        }
        wordings.add(tenant, stream, fact);
        return statements.citedBy(fact.withText(fact.text().withProvenance(provenance)));
    }
}
