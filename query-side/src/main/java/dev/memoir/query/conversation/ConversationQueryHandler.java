package dev.memoir.query.conversation;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.conversation.ConversationView;
import dev.memoir.api.conversation.ListConversations;
import dev.memoir.api.conversation.ListMessages;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.query.directory.DirectoryEntry;
import dev.memoir.query.directory.VisibleDirectory;
import dev.memoir.query.memory.VisibleMemories;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.Order;
import dev.memoir.query.port.store.Row;
import dev.memoir.query.port.store.RowKind;
import dev.memoir.query.port.store.Views;
import dev.memoir.query.runtime.generation.ReadModels;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.axonframework.queryhandling.QueryHandler;
import org.springframework.stereotype.Component;

@Component
record ConversationQueryHandler(ReadModels readModels) {

    @QueryHandler
    ListConversations.Page handle(ListConversations query) {
        Views views = readModels.current().views();
        VisibleDirectory directory = new VisibleDirectory(query.caller(), query.agentId(), views, readModels.now());
        Clause conversations = directory.conversations(query.userId());
        long total = views.of(RowKind.DIRECTORY).count(conversations);
        List<ConversationView> items =
                views.of(RowKind.DIRECTORY).page(conversations, Order.NEWEST_FIRST, query.paging()).stream()
                        .flatMap(row -> describe(row, directory, views).stream())
                        .toList();
        return new ListConversations.Page(items, total, query.paging().leavesMoreOf(total));
    }

    @QueryHandler
    MemoryPage handle(ListMessages query) {
        Views views = readModels.current().views();
        VisibleDirectory directory = new VisibleDirectory(query.caller(), query.agentId(), views, readModels.now());
        Clause messages = directory.memoriesOf(conversationMeant(query, directory, views));
        long total = views.of(RowKind.MEMORY).count(messages);
        List<Row> rows = TurnOrder.page(messages, false, query.paging(), views);
        return new MemoryPage(
                List.copyOf(new VisibleMemories(query.caller(), views, readModels.now())
                        .toViews(rows)
                        .values()),
                total,
                query.paging().leavesMoreOf(total));
    }

    /** Where a request names an agent or a user and still fits several, it means the one that has nothing more. */
    private static DirectoryEntry conversationMeant(ListMessages query, VisibleDirectory directory, Views views) {
        Clause named = Clause.all(
                Clause.has(DirectoryEntry.conversationNamed(query.conversationId())),
                directory.conversations(query.userId()));
        List<DirectoryEntry> found =
                views.of(RowKind.DIRECTORY).find(named, Order.NEWEST_FIRST, 0, Limits.PAGE, DirectoryEntry.class);
        if (found.isEmpty()) {
            throw Refusal.NotFound.of("Conversation", query.conversationId());
        }
        String agentId = query.caller().agentMeant(query.agentId());
        String userId = query.caller().userMeant(query.userId());
        boolean narrowed = query.agentId() != null || query.userId() != null;
        return found.stream()
                .filter(each -> found.size() == 1
                        || (narrowed
                                && Objects.equals(each.agentId(), agentId)
                                && Objects.equals(each.userId(), userId)))
                .findFirst()
                .orElseThrow(() -> new Refusal.Invalid(
                        found.stream().map(DirectoryEntry::userId).distinct().count() > 1 ? "userId" : "agentId",
                        "Several agents or users have a conversation with this id. Give agentId and userId"));
    }

    private static Optional<ConversationView> describe(Row row, VisibleDirectory directory, Views views) {
        DirectoryEntry conversation = Views.read(row, DirectoryEntry.class);
        return directory
                .firstSeen(conversation)
                .map(startedAt -> new ConversationView(
                        requireNonNull(conversation.conversationId()),
                        conversation.agentId(),
                        conversation.userId(),
                        views.of(RowKind.MEMORY).count(directory.memoriesOf(conversation)),
                        startedAt,
                        DirectoryEntry.lastSeen(row)));
    }
}
