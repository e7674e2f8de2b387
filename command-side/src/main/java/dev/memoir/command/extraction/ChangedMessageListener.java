package dev.memoir.command.extraction;

import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.Role;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.derived.MemoryListener;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.memory.fact.FactStatementListener;
import dev.memoir.command.memory.fact.FactStatementTable;
import java.util.List;
import org.springframework.stereotype.Component;

/** Queues a job for a message that was edited, or that is restored and has no facts to bring back. */
@Component
record ChangedMessageListener(
        MemoryRepository memories, ConversationHistory history, FactStatementTable statements, ExtractionQueue queue)
        implements MemoryListener {

    @Override
    public void onChange(SourceChange change, LoadedMemory before) {
        String stream = before.stream();
        if (before.text().role() == null
                || (change != SourceChange.EDITED && change != SourceChange.RESTORED)
                || !history.wantsFacts(stream)) {
            return;
        }
        memories.findByStream(stream)
                .filter(after -> after.text().role() == Role.USER)
                .filter(after -> change == SourceChange.EDITED
                        ? FactStatementListener.saysSomethingElse(before.state(), after.state())
                        : statements.factsEndingAt(stream).isEmpty())
                .ifPresent(after -> {
                    MemoryText text = after.text();
                    queue.add(
                            after.latest().tenant(),
                            after.traits().agent(),
                            new ExtractionRequest(text.agentId(), text.userId(), text.conversationId(), null),
                            List.of(stream));
                });
    }
}
