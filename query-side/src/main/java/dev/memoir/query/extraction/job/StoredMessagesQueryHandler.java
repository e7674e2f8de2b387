package dev.memoir.query.extraction.job;

import dev.memoir.api.extraction.FindStoredMessages;
import dev.memoir.api.extraction.MessageCursor;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Role;
import dev.memoir.api.value.Micros;
import dev.memoir.query.memory.MemoryRow;
import dev.memoir.query.memory.MemoryTerms;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.RowBatch;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.axonframework.queryhandling.QueryHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the messages for a job that draws facts again. Any memory that has a role counts as one. */
@Component
record StoredMessagesQueryHandler(ReadModels readModels) {

    @QueryHandler
    FindStoredMessages.Found handle(FindStoredMessages query) {
        Views views = readModels.current().views();
        MessageCursor from = query.from();
        Clause messages = Clause.all(
                new VisibleMemories(query.caller(), views, readModels.now()).inAnyTier(query.filter()),
                Clause.hasAny(Stream.of(Role.values()).map(MemoryTerms::role)),
                new Clause.Within(Measure.CREATED, from.createdAt(), Micros.of(query.upTo())));
        List<MemoryRow> rows = Views.read(
                RowBatch.forStep(
                        views.of(RowKind.MEMORY).store(), messages, Order.OLDEST_FIRST, from.given(), query.limit()),
                MemoryRow.class);
        List<MemoryRow> taken = rows.stream()
                .takeWhile(row -> conversationOf(row).equals(conversationOf(rows.get(0))))
                .toList();
        MessageCursor next = from;
        for (MemoryRow row : taken) {
            long createdAt = Micros.of(row.memory().createdAt());
            next = new MessageCursor(createdAt, createdAt == next.createdAt() ? next.given() + 1 : 1);
        }
        return new FindStoredMessages.Found(
                taken.stream()
                        .sorted(Comparator.comparing(row -> row.memory().occurredAt()))
                        .map(MemoryRow::stream)
                        .toList(),
                next);
    }

    private static List<@Nullable Object> conversationOf(MemoryRow row) {
        MemoryView message = row.memory();
        return Arrays.asList(row.agent(), message.userId(), message.conversationId(), message.metadata());
    }
}
