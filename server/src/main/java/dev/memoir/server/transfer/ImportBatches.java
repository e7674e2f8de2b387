package dev.memoir.server.transfer;

import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.transfer.Section;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Limits;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.PutRecord;
import dev.memoir.server.runtime.http.Exchange;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gathers the items of an import into commands, and sends those in the order of the file. */
final class ImportBatches {
    private static final int MAX_CHARACTERS = 2 * Limits.KB * Limits.KB;

    /** An import waits for the projections after this many commands, since their lag delays other writers too. */
    private static final int COMMANDS_PER_WAIT = 10;

    /** Forgetting an agent costs only a command that finds it there. */
    private static final int REMEMBERED_AGENTS = 10_000;

    private final Exchange exchange;
    private final ImportReport report;
    final Batch<CreateAgent> agents = new Batch<>(Section.AGENT, Import.ImportAgents::new);
    final Batch<CreateCollection> collections = new Batch<>(Section.COLLECTION, Import.ImportCollections::new);
    final Batch<ArrivingMemory> memories = new Batch<>(Section.MEMORY, Import.ImportMemories::new);
    final Batch<AddMessages> messages = new Batch<>(Section.MEMORY, Import.ImportMessages::new);
    final Batch<PutEntry> entries = new Batch<>(Section.ENTRY, Import.ImportEntries::new);
    final Batch<CreateStore> stores = new Batch<>(Section.STORE, Import.ImportStores::new);
    final Batch<PutRecord> records = new Batch<>(Section.RECORD, Import.ImportRecords::new);
    private final Map<Section, List<String>> lastAwaited = new EnumMap<>(Section.class);
    private final Set<String> knownAgents = new HashSet<>();
    private @Nullable Batch<?> open;
    private long sent;
    private long unawaitedCharacters;

    ImportBatches(Exchange exchange, ImportReport report) {
        this.exchange = exchange;
        this.report = report;
    }

    /** Queues an agent that a file only names. A bound key makes no agents, so its own must exist. */
    void addAgentIfMissing(@Nullable String id, FilePlace place) {
        Caller caller = exchange.caller();
        caller.agentMeant(id);
        if (id == null || caller.bound() || knownAgents.contains(id)) {
            return;
        }
        agents.add(new CreateAgent(caller, Ids.agent(), AgentProfile.ofId(id)), place, 1, id.length());
        if (knownAgents.size() == REMEMBERED_AGENTS) {
            knownAgents.clear();
        }
        knownAgents.add(id);
    }

    long queuedCharacters() {
        return open == null ? 0 : open.characters;
    }

    void flush() {
        Batch<?> full = open;
        open = null;
        if (full != null) {
            full.send();
        }
    }

    /** Vectors are computed in order, so it is enough to wait for those of each section's last batch. */
    void awaitVisible() {
        exchange.awaitVisible(
                lastAwaited.values().stream().flatMap(List::stream).toList());
    }

    /** @param count how many items of the report it stands for */
    private record Queued<T>(T item, FilePlace place, int count) {}

    final class Batch<T> {
        private final Section section;
        private final BiFunction<Caller, List<T>, Import> command;
        private final List<Queued<T>> items = new ArrayList<>();
        private int count;
        private long characters;

        private Batch(Section section, BiFunction<Caller, List<T>, Import> command) {
            this.section = section;
            this.command = command;
        }

        void add(T item, LineSource source) {
            add(item, source.place(), 1, source.row().json().length());
        }

        void add(T item, FilePlace place, int itemCount, long itemCharacters) {
            if (!equals(open) || count >= Limits.BATCH || characters > MAX_CHARACTERS) {
                flush();
            }
            open = this;
            items.add(new Queued<>(item, place, itemCount));
            count += itemCount;
            characters += itemCharacters;
        }

        void skip() {
            report.count(section, 0, 1);
        }

        private void send() {
            send(0, items.size());
            items.clear();
            count = 0;
            characters = 0;
        }

        /** A command is atomic, so a refused one is split in half until the bad items are isolated. */
        private void send(int from, int to) {
            if (report.stopped()) {
                return;
            }
            List<Queued<T>> some = items.subList(from, to);
            FilePlace first = some.get(0).place();
            Imported imported;
            try {
                imported = exchange.send(command.apply(
                        exchange.caller(), some.stream().map(Queued::item).toList()));
            } catch (Refusal.Unavailable down) {
                report.stop(first, down);
                return;
            } catch (Refusal refusal) {
                if (to - from == 1) {
                    report.reject(first, refusal);
                } else {
                    send(from, (from + to) / 2);
                    send((from + to) / 2, to);
                }
                return;
            }
            report.count(
                    section,
                    imported.stored(),
                    some.stream().mapToInt(Queued::count).sum() - imported.stored());
            if (!imported.awaited().isEmpty()) {
                lastAwaited.put(section, imported.awaited());
            }
            unawaitedCharacters += characters * (to - from) / items.size();
            if (++sent % COMMANDS_PER_WAIT == 0 || unawaitedCharacters >= MAX_CHARACTERS) {
                unawaitedCharacters = 0;
                exchange.ask(new AwaitVisible(exchange.caller(), List.of()));
            }
        }
    }
}
