package dev.memoir.query.context;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.common.text.Sentence;
import dev.memoir.query.recall.passages.PassageFinder;
import dev.memoir.query.recall.passages.TokenEstimate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A context as it is filled. It keeps to the budget, and takes nothing twice. */
final class ContextDraft {

    enum Part {
        KNOWN("What is known about the user:"),
        RELEVANT("Related to this request:"),
        RECENT("The last turns of this conversation:");

        private final String heading;

        Part(String heading) {
            this.heading = heading;
        }
    }

    private record Line(MemoryView memory, String text) {}

    /** A date and a few words. */
    private static final int SHORTEST_LINE = 14;

    /** In tokens. */
    private static final int SHORTEST_PASSAGE = 16;

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
    private static final Pattern NOT_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    private final long maxTokens;
    private final PassageFinder passages;
    private final Map<Part, List<Line>> parts = new EnumMap<>(Part.class);
    private final Set<String> shown = new HashSet<>();
    private final Set<String> shownWhole = new HashSet<>();

    /** The sentences that are in the context, by speaker, without case and punctuation. */
    private final Map<String, List<String>> said = new HashMap<>();

    private long used;

    ContextDraft(long maxTokens, PassageFinder passages) {
        this.maxTokens = maxTokens;
        this.passages = passages;
    }

    long left() {
        return maxTokens - used;
    }

    boolean isFull() {
        return left() < SHORTEST_LINE;
    }

    /**
     * Adds a memory, or its best passage if it is too long, and returns whether it did.
     *
     * @param room the most tokens to spend on it
     */
    boolean add(Part part, MemoryView memory, long room) {
        if (shown.contains(memory.id()) || Math.min(room, left()) < SHORTEST_LINE || isParaphraseOfShown(memory)) {
            return false;
        }
        String start = startOf(memory);
        // A heading takes a blank line before it, and each line ends in a line break.
        long fixed = TokenEstimate.of(start, maxTokens)
                + 1
                + (parts.containsKey(part) ? 0 : TokenEstimate.of(part.heading, maxTokens) + 2);
        long forText = Math.min(room, left()) - fixed;
        List<String> saidBefore = said.computeIfAbsent(String.valueOf(memory.speaker()), speaker -> new ArrayList<>());
        List<String> all = sentencesOf(memory.content());
        List<String> sentences = part == Part.RECENT
                ? all
                : all.stream().filter(each -> !isAmong(each, saidBefore)).toList();
        if (forText <= 0 || sentences.isEmpty()) {
            return false;
        }
        String fresh = sentences.size() == all.size() ? memory.content() : String.join("\n", sentences);
        String whole = onOneLine(fresh);
        boolean fits = TokenEstimate.of(whole, forText + 1) <= forText;
        Optional<String> text = fits
                ? Optional.of(whole)
                : forText < SHORTEST_PASSAGE
                        ? Optional.empty()
                        : passages.best(fresh, forText, part == Part.RELEVANT).map(ContextDraft::onOneLine);
        text.ifPresent(taken -> {
            parts.computeIfAbsent(part, none -> new ArrayList<>()).add(new Line(memory, start + taken));
            used += fixed + TokenEstimate.of(taken, maxTokens);
            shown.add(memory.id());
            if (fits) {
                shownWhole.add(memory.id());
            }
            sentencesOf(taken).forEach(sentence -> saidBefore.add(plain(sentence)));
        });
        return text.isPresent();
    }

    /** Facts keep the order in which they were picked. The other parts are in the order in which things were said. */
    BuildContext.PromptContext finish() {
        List<String> blocks = new ArrayList<>();
        List<MemoryView> memories = new ArrayList<>();
        parts.forEach((part, lines) -> {
            if (part != Part.KNOWN) {
                lines.sort(Comparator.<Line, Instant>comparing(
                                line -> line.memory().statedAt())
                        .thenComparing(line -> line.memory().createdAt()));
            }
            lines.forEach(line -> memories.add(line.memory()));
            blocks.add(part.heading + "\n" + lines.stream().map(Line::text).collect(Collectors.joining("\n")));
        });
        String context = String.join("\n\n", blocks);
        return new BuildContext.PromptContext(context, memories, TokenEstimate.of(context, Long.MAX_VALUE));
    }

    private boolean isParaphraseOfShown(MemoryView memory) {
        Provenance provenance = memory.provenance();
        return provenance != null && !provenance.edited() && !Collections.disjoint(shownWhole, memory.sources());
    }

    /** A fact may be a message's sentence without its greeting, so a sentence also repeats one that it ends. */
    private static boolean isAmong(String sentence, List<String> saidBefore) {
        String plain = plain(sentence);
        return saidBefore.stream().anyMatch(earlier -> earlier.endsWith(plain));
    }

    private static List<String> sentencesOf(String text) {
        return Sentence.allOf(text).stream().map(Sentence::text).toList();
    }

    /** Puts a text on one line, so that it can pass neither for a heading nor for another line. */
    private static String onOneLine(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    private static String plain(String sentence) {
        return " "
                + NOT_WORDS
                        .matcher(sentence.toLowerCase(Locale.ROOT))
                        .replaceAll(" ")
                        .strip() + ".";
    }

    /** Under its heading, a fact needs no speaker unless that has a name. */
    private static String startOf(MemoryView memory) {
        String speaker = memory.speaker();
        boolean unnamed = speaker == null
                || memory.content().startsWith(speaker + ":")
                || (memory.origin() == Origin.EXTRACTED && speaker.equals("user"));
        return "- [" + memory.statedOn() + "] " + (unnamed ? "" : onOneLine(requireNonNull(speaker)) + ": ");
    }
}
