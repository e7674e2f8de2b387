package dev.memoir.query.memory;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.message.Command;
import dev.memoir.api.transfer.ArrivingMemory;
import dev.memoir.api.transfer.Import;
import dev.memoir.api.value.Limits;
import dev.memoir.common.port.ProjectionWarmer;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.signals.SignalInputs;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Weighs a memory's words for the index. For a batch of long texts, that is done before its command is sent. */
@Component
final class WeighedWords implements ProjectionWarmer {
    /** Weighing this much takes about a tenth of a second. */
    private static final int LARGE_COMMAND_CHARACTERS = 400 * Limits.KB;

    private static final int SHORTEST_KEPT = Limits.KB;
    private static final int MAX_BYTES = 16 * Limits.KB * Limits.KB;

    /** A map of boxed numbers would take ten times the room. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Packed(int[] ids, int[] weights, int length) {
        static Packed of(Keywords.Weighed weighed) {
            return new Packed(
                    weighed.weights().keySet().stream()
                            .mapToInt(Integer::intValue)
                            .toArray(),
                    weighed.weights().values().stream()
                            .mapToInt(Integer::intValue)
                            .toArray(),
                    weighed.length());
        }

        Keywords.Weighed unpacked() {
            Map<Integer, Integer> byId = new HashMap<>();
            for (int i = 0; i < ids.length; i++) {
                byId.put(ids[i], weights[i]);
            }
            return new Keywords.Weighed(byId, length);
        }
    }

    /** By the text's hash. An entry goes when it is used, or after a minute if its command failed or another node indexes it. */
    private final Cache<Term, Packed> prepared = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .<Term, Packed>weigher((text, words) -> 2 * Integer.BYTES * words.ids().length)
            .expireAfterWrite(Duration.ofMinutes(1))
            .scheduler(Scheduler.systemScheduler())
            .build();

    @Override
    public void prepareFor(Command<?> command) {
        if (command instanceof StoreMemories batch) {
            prepare(batch.caller(), batch.drafts(), MemoryDraft::content, MemoryDraft::tags);
        } else if (command instanceof AddMessages added) {
            prepare(added.caller(), added.messages(), MessageDraft::content, message -> added.tags());
        } else if (command instanceof Import.ImportMemories imported) {
            List<MemoryDraft> drafts =
                    imported.memories().stream().map(ArrivingMemory::draft).toList();
            prepare(imported.caller(), drafts, MemoryDraft::content, MemoryDraft::tags);
        }
    }

    Keywords.Weighed of(String content, List<String> tags) {
        String text = SignalInputs.wordsIn(content, tags);
        Packed words = content.length() < SHORTEST_KEPT || preparedTexts() == 0
                ? null
                : prepared.asMap().remove(Term.of(text));
        return words == null ? Keywords.weigh(text) : words.unpacked();
    }

    long preparedTexts() {
        return prepared.estimatedSize();
    }

    private <T> void prepare(
            Caller caller, List<T> items, Function<T, String> content, Function<T, List<String>> tags) {
        if (items.stream().mapToLong(item -> content.apply(item).length()).sum() < LARGE_COMMAND_CHARACTERS) {
            return;
        }
        caller.require(Scope.WRITE);
        items.stream()
                .filter(item -> content.apply(item).length() >= SHORTEST_KEPT)
                .map(item -> SignalInputs.wordsIn(content.apply(item), tags.apply(item)))
                .forEach(text -> prepared.put(Term.of(text), Packed.of(Keywords.weigh(text))));
    }
}
