package dev.memoir.query.context;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.Provenance;
import dev.memoir.query.recall.passages.PassageFinder;
import dev.memoir.query.recall.passages.TokenEstimate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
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

    /**
     * @param source what the text was taken from, which is longer if it was cut
     * @param tokens of the text after the date and the speaker
     */
    private record Line(MemoryView memory, String source, String text, long tokens) {}

    /** A date and a few words. */
    private static final int SHORTEST_LINE = 14;

    /** In tokens. */
    private static final int SHORTEST_PASSAGE = 16;

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

    private final long maxTokens;
    private final PassageFinder passages;
    private final Map<Part, List<Line>> parts = new EnumMap<>(Part.class);
    private final Set<String> shown = new HashSet<>();
    private final Set<String> shownWhole = new HashSet<>();

    private final SaidSoFar said = new SaidSoFar();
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
        String source = forText <= 0 ? "" : part == Part.RECENT ? memory.content() : said.restOf(memory);
        Optional<Line> line = source.isEmpty() ? Optional.empty() : fit(part, memory, source, forText);
        line.ifPresent(taken -> {
            parts.computeIfAbsent(part, none -> new ArrayList<>()).add(taken);
            used += fixed + taken.tokens;
            note(taken);
        });
        return line.isPresent();
    }

    /** Gives the room that is left to the passages of a part, in the order in which they were added. */
    void lengthenPassages(Part part) {
        parts.getOrDefault(part, new ArrayList<>()).replaceAll(line -> {
            if (isFull() || shownWhole.contains(line.memory.id())) {
                return line;
            }
            Line longer =
                    fit(part, line.memory, line.source, line.tokens + left()).orElse(line);
            used += longer.tokens - line.tokens;
            note(longer);
            return longer;
        });
    }

    private Optional<Line> fit(Part part, MemoryView memory, String source, long tokens) {
        Optional<String> text = Optional.of(onOneLine(source))
                .filter(whole -> TokenEstimate.of(whole, tokens + 1) <= tokens)
                .or(() -> tokens < SHORTEST_PASSAGE
                        ? Optional.empty()
                        : passages.best(source, tokens, part == Part.RELEVANT).map(ContextDraft::onOneLine));
        return text.map(taken -> new Line(memory, source, taken, TokenEstimate.of(taken, maxTokens)));
    }

    private void note(Line line) {
        shown.add(line.memory.id());
        if (line.text.equals(onOneLine(line.source))) {
            shownWhole.add(line.memory.id());
        }
        said.add(line.memory, line.text);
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
            blocks.add(part.heading + "\n"
                    + lines.stream()
                            .map(line -> startOf(line.memory) + line.text)
                            .collect(Collectors.joining("\n")));
        });
        String context = String.join("\n\n", blocks);
        return new BuildContext.PromptContext(context, memories, TokenEstimate.of(context, Long.MAX_VALUE));
    }

    private boolean isParaphraseOfShown(MemoryView memory) {
        Provenance provenance = memory.provenance();
        return provenance != null && !provenance.edited() && !Collections.disjoint(shownWhole, memory.sources());
    }

    /** Puts a text on one line, so that it can pass neither for a heading nor for another line. */
    private static String onOneLine(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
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
