package dev.memoir.command.memory.fact;

import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.MemoryListener;
import dev.memoir.command.memory.derived.SourceChange;
import org.springframework.stereotype.Component;

/** Keeps the {@link FactStatementTable} true when a message or a fact changes. */
@Component
public record FactStatementListener(MemoryRepository memories, FactStatementTable table, FactPolicy policy)
        implements MemoryListener {

    /** Whether a message now says something else, or says it about someone else. */
    public static boolean saysSomethingElse(MemoryState before, MemoryState after) {
        return !before.text().content().equals(after.text().content())
                || before.text().role() != after.text().role()
                || !FactScope.of(before).equals(FactScope.of(after));
    }

    @Override
    public void onChange(SourceChange change, LoadedMemory before) {
        String stream = before.stream();
        if (before.state().isFact()) {
            if (change == SourceChange.RESTORED) {
                table.setForgotten(stream, false);
            } else if (change == SourceChange.DELETED
                    && policy.statementsOf(stream).isPresent()) {
                table.setForgotten(stream, true);
            }
        } else if (change == SourceChange.EDITED
                && before.text().role() != null
                && memories.findUnlessDeleted(stream)
                        .filter(after -> saysSomethingElse(before.state(), after.state()))
                        .isPresent()) {
            table.removeAllWith(stream);
        }
    }

    @Override
    public void onErasure(String stream) {
        table.removeAllWith(stream);
        table.removeAllOf(stream);
    }
}
