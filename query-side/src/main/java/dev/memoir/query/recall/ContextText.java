package dev.memoir.query.recall;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.Recollection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Memories as lines for a prompt, within a budget of tokens. */
final class ContextText {

    private static final Pattern LINE_BREAKS = Pattern.compile("\\R");

    private final List<Recollection.Hit> taken = new ArrayList<>();

    /** Takes the best hits that fit. One that is too long is passed over, never cut. */
    ContextText(List<Recollection.Hit> bestFirst, int maxTokens) {
        long left = maxTokens;
        for (Recollection.Hit hit : bestFirst) {
            long tokens = TokenEstimate.of(lineOf(hit.memory()) + "\n", left + 1);
            if (tokens <= left) {
                taken.add(hit);
                left -= tokens;
            }
        }
    }

    List<Recollection.Hit> hits() {
        return taken;
    }

    /** In the order in which things occurred, so that an answer follows its question and a correction its mistake. */
    String text() {
        return taken.stream()
                .map(Recollection.Hit::memory)
                .sorted(Comparator.comparing(MemoryView::statedAt).thenComparing(MemoryView::createdAt))
                .map(ContextText::lineOf)
                .collect(Collectors.joining("\n"));
    }

    /** Further lines are indented, so that no memory can pass itself off as two. */
    private static String lineOf(MemoryView memory) {
        String speaker = memory.speaker();
        String said = speaker == null || memory.content().startsWith(speaker + ":")
                ? memory.content()
                : speaker + ": " + memory.content();
        return "- [" + memory.statedOn() + "] " + LINE_BREAKS.matcher(said).replaceAll("\n  ");
    }
}
