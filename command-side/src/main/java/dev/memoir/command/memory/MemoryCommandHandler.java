package dev.memoir.command.memory;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.MemoryAt;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.tiering.ExpireMemories;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.api.value.Tally;
import dev.memoir.command.agent.AgentDirectory;
import dev.memoir.command.collection.CollectionDirectory;
import dev.memoir.command.collection.CollectionRef;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.aggregate.Memory;
import dev.memoir.command.memory.aggregate.MemoryRepository;
import dev.memoir.command.memory.aggregate.MemoryState;
import dev.memoir.command.memory.derived.DerivedMemories;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.eventstore.ReadAllowance;
import dev.memoir.command.runtime.idempotency.Idempotency;
import dev.memoir.command.runtime.idempotency.VersionedResult;
import dev.memoir.command.runtime.vault.ContentKey;
import dev.memoir.command.runtime.vault.ContentKeyStore;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.modelling.command.Aggregate;
import org.springframework.stereotype.Component;

/** Stores, updates, deletes and expires memories. */
@Component
record MemoryCommandHandler(
        MemoryRepository memories,
        DerivedMemories derivedMemories,
        Superseding superseding,
        AgentDirectory agents,
        CollectionDirectory collections,
        ContentKeyStore keys,
        Idempotency idempotency,
        InstantSource clock) {
    /** A sweep's command stops after this much sealed text, and the saga sends the rest again. */
    private static final int EXPIRED_BYTES = 2 * Limits.KB * Limits.KB;

    @CommandHandler
    MemoryView handle(StoreMemory command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(
                () -> store(command.caller(), List.of(command.draft())).get(0), memories::viewAt);
    }

    @CommandHandler
    StoreMemories.Stored handle(StoreMemories command) {
        command.caller().require(Scope.WRITE);
        return new StoreMemories.Stored(
                idempotency.runForViews(() -> store(command.caller(), command.drafts()), memories::viewAt));
    }

    @CommandHandler
    MemoryView handle(UpdateMemory command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForView(() -> update(command), memories::viewAt);
    }

    @CommandHandler
    Tally handle(DeleteMemory command) {
        command.caller().require(Scope.WRITE);
        return idempotency.run(() -> delete(memories.get(command.caller(), command.memoryId()), command.expected()));
    }

    @CommandHandler
    Tally handle(DeleteMemories command) {
        command.caller().require(Scope.WRITE);
        return idempotency.runForCount(() -> {
            int deleted = 0;
            ReadAllowance allowance = new ReadAllowance();
            for (String id : new LinkedHashSet<>(command.memoryIds())) {
                Optional<LoadedMemory> found = memories.find(command.caller(), id);
                if (found.isPresent()) {
                    allowance.take(found.get().latest().text());
                    delete(found.get(), Expected.ANY);
                    deleted++;
                }
            }
            return deleted;
        });
    }

    /** Only facts have to be told, since a merge only joins memories that expire at the same time. */
    @CommandHandler
    Tally handle(ExpireMemories command) {
        int expired = 0;
        List<LoadedMemory> messagesAndFacts = new ArrayList<>();
        long bytes = 0;
        for (MemoryAt memory : command.memories()) {
            if (bytes >= EXPIRED_BYTES) {
                break;
            }
            Instant now = clock.instant();
            Optional<Aggregate<Memory>> due = memories.findUnchanged(
                            command.caller().tenant(), memory)
                    .filter(found -> found.invoke(Memory::latest).traits().expiredAt(now));
            if (due.isPresent()) {
                memories.findUnlessDeleted(memory.stream())
                        .filter(found ->
                                found.text().role() != null || found.state().isFact())
                        .ifPresent(messagesAndFacts::add);
                due.get().execute(root -> root.delete(Expected.ANY, now));
                bytes += due.get().invoke(Memory::latest).text().data().length();
                expired++;
            }
        }
        derivedMemories.onChange(SourceChange.DELETED, messagesAndFacts);
        return new Tally(expired);
    }

    private List<VersionedResult<MemoryView>> store(Caller caller, List<MemoryDraft> drafts) {
        NewMemoryFactory factory = new NewMemoryFactory(caller, agents, collections);
        Iterator<ContentKey> newKeys = keys.create(
                        caller.tenant(),
                        drafts.stream().map(MemoryDraft::stream).toList())
                .iterator();
        List<VersionedResult<MemoryView>> stored = new ArrayList<>();
        for (MemoryDraft draft : drafts) {
            Optional<LoadedMemory> older =
                    Optional.ofNullable(draft.supersedes()).map(id -> memories.get(caller, id));
            MemoryState first = factory.firstState(draft, clock.instant());
            older.ifPresent(found -> superseding.supersede(found, first));
            MemoryState state = superseding.settleKey(caller.tenant(), draft.stream(), first);
            // What it supersedes is archived first, so that no moment in the past has both.
            Instant now = state.text().supersedes() == null ? first.traits().createdAt() : clock.instant();
            stored.add(memories.add(caller.tenant(), draft.stream(), state.createdAt(now, draft), newKeys.next(), now));
        }
        return stored;
    }

    VersionedResult<MemoryView> update(UpdateMemory command) {
        LoadedMemory found = memories.get(command.caller(), command.memoryId());
        command.expected().check(found.latest().version());
        Change<String> user = command.patch().userId();
        if (user != null && !command.caller().seesUser(user.value())) {
            throw new Refusal.Forbidden("A key that is bound to a user may not give a memory to anyone else");
        }
        Change<String> move = command.patch().collectionId();
        CollectionRef collectionRef = move == null
                ? found.state().collection()
                : collections.named(command.caller().tenant(), move.value());
        Instant now = MonotonicClock.after(found.latest().at(), clock.instant());
        MemoryState wanted = found.state().patched(command.patch(), now).in(collectionRef);
        Tier named = command.patch().tier();
        if (!wanted.equals(found.state()) || (named != null && named != Tier.ARCHIVED)) {
            wanted = wanted.movedToTier(requireNonNullElse(named, found.tierAfterWrite()));
            boolean chosen = named != null && found.traits().tier() == Tier.ARCHIVED;
            wanted = superseding.settleKey(command.caller().tenant(), found.stream(), wanted, chosen);
            memories.revise(found, wanted);
            derivedMemories.onChange(SourceChange.EDITED, List.of(found));
        }
        return wanted.resultAt(found.latest());
    }

    void delete(LoadedMemory found, Expected expected) {
        memories.delete(found, expected);
        derivedMemories.onChange(SourceChange.DELETED, List.of(found));
    }
}
