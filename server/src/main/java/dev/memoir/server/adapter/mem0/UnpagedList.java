package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.server.runtime.http.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Gathers a list for a route that has no pages. It refuses one that is too long, where leaving items out would mislead. */
final class UnpagedList<T> {

    private static final int MOST_ITEMS = 10_000;
    private static final long MOST_CHARACTERS = 8L * Limits.KB * Limits.KB;
    private static final int PAGE = 100;

    private final List<T> items = new ArrayList<>();
    private final String advice;
    private long characters;

    /** @param advice what to do if the list is too long */
    UnpagedList(String advice) {
        this.advice = advice;
    }

    /** Hands over each item of a list that is read in pages. */
    static <T> void forEach(Function<Paging, List<T>> pages, Consumer<T> action) {
        for (int offset = 0; ; offset += PAGE) {
            List<T> page = pages.apply(new Paging(PAGE, offset));
            page.forEach(action);
            if (page.size() < PAGE) {
                return;
            }
        }
    }

    static List<MemoryView> memories(Exchange exchange, MemoryFilter filter) {
        UnpagedList<MemoryView> all = new UnpagedList<>("Ask for them in pages");
        forEach(
                paging -> exchange.ask(new ListMemories(exchange.caller(), filter, paging))
                        .items(),
                memory -> all.add(
                        memory,
                        memory.content().length() + memory.metadata().text().length()));
        return all.items();
    }

    void add(T item, int itsCharacters) {
        characters += itsCharacters;
        if (items.size() == MOST_ITEMS || characters > MOST_CHARACTERS) {
            throw new Refusal.Invalid(
                    null, "The reply would have more than " + MOST_ITEMS + " items or 8 MB of text. " + advice);
        }
        items.add(item);
    }

    List<T> items() {
        return items;
    }
}
