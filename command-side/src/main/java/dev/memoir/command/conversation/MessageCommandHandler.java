package dev.memoir.command.conversation;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.extraction.ExtractionRequest;
import dev.memoir.api.extraction.ExtractionTicket;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryDraftBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.value.Ids;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.conversation.history.ConversationHistory;
import dev.memoir.command.conversation.history.SeenMessage;
import dev.memoir.command.extraction.ExtractionQueue;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.fact.FactScope;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import dev.memoir.command.runtime.vault.IdKind;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.axonframework.commandhandling.CommandHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stores a request's new messages as episodic memories, and queues the job that draws facts from them. */
@Component
record MessageCommandHandler(
        MemoryRepository memories,
        ConversationHistory history,
        ExtractionQueue extractions,
        AgentDirectory agents,
        CollectionDirectory collections,
        ContentKeyStore keys,
        Idempotency idempotency,
        InstantSource clock) {

    @CommandHandler
    AddMessages.Added handle(AddMessages command) {
        command.caller().require(Scope.WRITE);
        List<Record> results = idempotency.runForViews(
                () -> add(command),
                (stream, version) -> IdKind.MEMORY.couldBeStream(stream)
                        ? memories.viewAt(stream, version)
                        : ExtractionTicket.of(stream));
        List<MemoryView> stored = only(MemoryView.class, results).toList();
        return new AddMessages.Added(
                // A repeated request that named no conversation has made up another id.
                stored.isEmpty()
                        ? command.conversationId()
                        : requireNonNull(stored.get(0).conversationId()),
                stored,
                only(ExtractionTicket.class, results)
                        .map(ExtractionTicket::id)
                        .findFirst()
                        .orElse(null));
    }

    /** An import sends many commands under one idempotency key, so repeats are told by the messages' ids alone. */
    @CommandHandler
    Imported handle(Import.ImportMessages command) {
        command.caller().require(Scope.WRITE);
        List<Record> results = command.conversations().stream()
                .flatMap(conversation -> add(conversation).stream())
                .map(VersionedResult::view)
                .toList();
        List<String> ids = only(MemoryView.class, results).map(MemoryView::id).toList();
        return new Imported(ids.size(), ids);
    }

    /** Returns the stored messages, and then the job if there is one. */
    private List<VersionedResult<Record>> add(AddMessages command) {
        Caller caller = command.caller();
        String userId = caller.userMeant(command.userId());
        Caller.BoundAgent agent = agents.meant(caller, command.agentId()).orElse(null);
        String agentStream = agent == null ? null : agent.stream();
        CollectionRef collection = collections.named(caller.tenant(), command.collectionId());

        String conversation = history.conversationOf(caller.tenant(), agentStream, userId, historyName(command));
        List<SeenMessage> sent = command.messages().stream()
                .map(message -> history.describe(conversation, message))
                .toList();
        List<Integer> unseen = history.newAmong(conversation, sent);
        List<Integer> places = unseen.size() < sent.size() && startsAgain(command, conversation, unseen.isEmpty())
                ? IntStream.range(0, sent.size()).boxed().toList()
                : unseen;
        if (places.isEmpty()) {
            return List.of();
        }

        List<String> streams = Stream.generate(Ids::memory).limit(places.size()).toList();
        List<ContentKey> newKeys = keys.create(caller.tenant(), streams);
        Map<String, SeenMessage> seen = new LinkedHashMap<>();
        List<VersionedResult<Record>> results = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Instant now = clock.instant();
            MemoryDraft draft = draftOf(command, command.messages().get(places.get(i)), streams.get(i), userId);
            MemoryState state = MemoryState.first(draft, agent, collection, now);
            VersionedResult<MemoryView> stored = memories.add(
                    caller.tenant(),
                    draft.stream(),
                    state.withText(state.text().withOrigin(Origin.MESSAGE)),
                    newKeys.get(i),
                    now);
            results.add(new VersionedResult<>(stored.stream(), stored.version(), stored.view()));
            seen.put(draft.stream(), sent.get(places.get(i)));
        }
        history.append(conversation, seen, command.extract());

        if (command.extract()) {
            ExtractionRequest request = new ExtractionRequest(
                    agent == null ? null : agent.id(), userId, command.conversationId(), command.instructions());
            String job = extractions.add(caller.tenant(), agentStream, request, streams);
            results.add(new VersionedResult<>(job, 1, ExtractionTicket.of(job)));
        }
        return results;
    }

    private static String historyName(AddMessages command) {
        String owner =
                command.repeats() == AddMessages.Repeats.NEVER_STORED ? "" : FactScope.userIn(command.metadata());
        return owner.isEmpty() ? command.conversationId() : command.conversationId() + "\0" + owner;
    }

    private boolean startsAgain(AddMessages command, String conversation, boolean nothingNew) {
        if (command.repeats() == AddMessages.Repeats.NEVER_STORED) {
            return false;
        }
        if (command.repeats() == AddMessages.Repeats.STORED_AFTER_CHANGE && nothingNew) {
            return history.last(conversation, command.messages().size()).stream()
                    .anyMatch(stream -> memories.findByStream(stream)
                            .filter(seen -> seen.traits().tier() != Tier.ARCHIVED
                                    && seen.text().metadata().equals(command.metadata())
                                    && Objects.equals(seen.traits().expiresAt(), command.expiresAt()))
                            .isEmpty());
        }
        return history.last(conversation, 1).stream()
                .anyMatch(stream -> memories.findByStream(stream).isEmpty());
    }

    private static MemoryDraft draftOf(
            AddMessages command, MessageDraft message, String stream, @Nullable String userId) {
        return MemoryDraftBuilder.builder().stream(stream)
                .content(message.content())
                .collectionId(command.collectionId())
                .type(MemoryType.EPISODIC)
                .confidence(1)
                .tags(command.tags())
                .metadata(command.metadata())
                .userId(userId)
                .conversationId(command.conversationId())
                .speaker(message.speaker())
                .occurredAt(message.occurredAt())
                .utcOffset(message.utcOffset())
                .expiresAt(command.expiresAt())
                .role(message.role())
                .build();
    }

    private static <T> Stream<T> only(Class<T> type, List<Record> results) {
        return results.stream().filter(type::isInstance).map(type::cast);
    }
}
