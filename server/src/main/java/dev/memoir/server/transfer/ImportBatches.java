package dev.memoir.server.transfer;

import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.status.AwaitVisible;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.transfer.Imported;
import dev.memoir.api.transfer.Section;
import dev.memoir.api.value.Limits;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.PutRecord;
import dev.memoir.server.runtime.http.Exchange;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Gathers the items of an import into commands, and sends those in the order of the file. */
final class ImportBatches {
    private static final int MOST_CHARACTERS = 2 * Limits.KB * Limits.KB;

    /** Other writers wait for the projections too, so an import runs only this many commands ahead of them. */
    private static final int LEAD = 10;

    private final Exchange exchange;
    private final ImportReport ledger;
    final Batch<CreateAgent> agents = new Batch<>(Section.AGENT, Import.ImportAgents::new);
    final Batch<CreateCollection> collections = new Batch<>(Section.COLLECTION, Import.ImportCollections::new);
    final Batch<ArrivingMemory> memories = new Batch<>(Section.MEMORY, Import.ImportMemories::new);
    final Batch<PutEntry> entries = new Batch<>(Section.ENTRY, Import.ImportEntries::new);
    final Batch<CreateStore> stores = new Batch<>(Section.STORE, Import.ImportStores::new);
    final Batch<PutRecord> records = new Batch<>(Section.RECORD, Import.ImportRecords::new);
    private final Map<Section, List<String>> lastAwaited = new EnumMap<>(Section.class);
    private @Nullable Batch<?> open;
    private long sent;

    ImportBatches(Exchange exchange, ImportReport ledger) {
        this.exchange = exchange;
        this.ledger = ledger;
    }

    void flush() {
        Batch<?> full = open;
        open = null;
        if (full != null) {
            full.send();
        }
    }

    /** Vectors are made in order, so the last ones stand for all. */
    void awaitVisible() {
        exchange.awaitVisible(
                lastAwaited.values().stream().flatMap(List::stream).toList());
    }

    final class Batch<T> {
        private final Section section;
        private final BiFunction<Caller, List<T>, Import> command;
        private final List<T> items = new ArrayList<>();
        private final List<LineSource> origins = new ArrayList<>();
        private long characters;

        private Batch(Section section, BiFunction<Caller, List<T>, Import> command) {
            this.section = section;
            this.command = command;
        }

        void add(T item, LineSource origin) {
            if (!equals(open) || items.size() == Limits.BATCH || characters > MOST_CHARACTERS) {
                flush();
            }
            open = this;
            items.add(item);
            origins.add(origin);
            characters += origin.row().json().length();
        }

        private void send() {
            send(0, items.size());
            items.clear();
            origins.clear();
            characters = 0;
        }

        /** A command is all or nothing, so one that is refused is halved until the items at fault stand alone. */
        private void send(int from, int to) {
            if (ledger.stopped()) {
                return;
            }
            LineSource first = origins.get(from);
            Imported imported;
            try {
                imported = exchange.send(command.apply(exchange.caller(), List.copyOf(items.subList(from, to))));
            } catch (Refusal.Unavailable down) {
                ledger.stop(first.row().line(), first.item(), down);
                return;
            } catch (Refusal refusal) {
                if (to - from == 1) {
                    ledger.reject(first.row().line(), first.item(), refusal);
                } else {
                    send(from, (from + to) / 2);
                    send((from + to) / 2, to);
                }
                return;
            }
            ledger.count(section, imported.stored(), to - from - imported.stored());
            if (!imported.awaited().isEmpty()) {
                lastAwaited.put(section, imported.awaited());
            }
            if (++sent % LEAD == 0) {
                exchange.ask(new AwaitVisible(exchange.caller(), List.of()));
            }
        }
    }
}
