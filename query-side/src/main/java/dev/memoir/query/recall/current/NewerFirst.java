package dev.memoir.query.recall.current;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.Recollection;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.recall.signals.Author;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Lets a hit pass a better one whose value it replaces. It passes that one and no more, so being recent gains a memory
 * nothing by itself. A question about an earlier value turns this around.
 */
public final class NewerFirst {

    /** How many of the best hits are compared. */
    public static final int DEPTH = 10;

    /** Only so many of the best hits can be passed, and only if their score is near the best one's. */
    private static final int PASSABLE = 3;

    private static final double NEAR_THE_BEST = 0.75;
    private static final double LEAD = 0.01;

    /** A hit this close to the question is what was looked for, word for word. */
    private static final double SAME_TEXT = 0.97;

    /**
     * @param closeness its cosine with the question, or NaN
     * @param statedAt when it was last said, in microseconds
     */
    public record Entry(Recollection.Hit hit, double closeness, long statedAt) {

        public Entry withHit(Recollection.Hit other) {
            return new Entry(other, closeness, statedAt);
        }
    }

    /** A short statement with these words tells of a time before all others, whenever it was said. */
    private static final Pattern BYGONE = Pattern.compile(
            "(?!.*\\b(?:but|now)\\b).*\\b(?:(?<!(?:'m|am|is|are|get|got) )used to|as a (?:child|kid|student)|back then)\\b.*");

    private static final int LONGEST_BYGONE = 120;

    private final Calibration calibration;
    private final Replacement replacement;
    private final boolean olderLeads;
    private final Map<String, Boolean> bygone = new HashMap<>();
    private final Map<String, Statement> statements = new HashMap<>();

    private NewerFirst(String question, Tense tense, Calibration calibration) {
        this.calibration = calibration;
        this.replacement = new Replacement(question, tense);
        this.olderLeads = tense == Tense.EARLIER;
    }

    /** @param dated whether the question mentions a date or a period */
    public static List<Recollection.Hit> reorder(
            List<Entry> bestFirst, String question, boolean dated, Calibration calibration) {
        Tense tense = bestFirst.size() < 2 ? Tense.NONE : Tense.of(question, dated);
        List<Recollection.Hit> hits =
                new ArrayList<>(bestFirst.stream().map(Entry::hit).toList());
        if (tense != Tense.NONE) {
            new NewerFirst(question, tense, calibration)
                    .raise(bestFirst.subList(0, Math.min(DEPTH, hits.size())), hits);
            hits.sort(Comparator.comparingDouble(Recollection.Hit::score).reversed());
        }
        return hits;
    }

    /** Goes through the hits in order of time, so that the last of a value's changes ends up first. */
    private void raise(List<Entry> top, List<Recollection.Hit> hits) {
        Comparator<Entry> oldestFirst = Comparator.<Entry, Boolean>comparing(entry -> !isBygone(entry))
                .thenComparingLong(Entry::statedAt)
                .thenComparing(entry -> entry.hit.memory().createdAt());
        Comparator<Entry> order = olderLeads ? oldestFirst.reversed() : oldestFirst;
        double[] scores = top.stream().mapToDouble(entry -> entry.hit.score()).toArray();
        List<Integer> passable = IntStream.range(0, Math.min(PASSABLE, top.size()))
                .filter(place -> place == 0 || scores[place] >= NEAR_THE_BEST * scores[0])
                .boxed()
                .sorted(Comparator.comparing(top::get, order))
                .toList();
        for (int passed : passable) {
            for (int place = 0; place < top.size(); place++) {
                if (scores[place] <= scores[passed]
                        && order.compare(top.get(place), top.get(passed)) > 0
                        && passes(top.get(place), top.get(passed))) {
                    scores[place] = scores[passed] + LEAD;
                }
            }
        }
        for (int place = 0; place < top.size(); place++) {
            Recollection.Hit hit = hits.get(place);
            if (scores[place] > hit.score()) {
                hits.set(place, hit.raised(olderLeads ? "earlier" : "newer", scores[place] - hit.score()));
            }
        }
    }

    private boolean passes(Entry lower, Entry higher) {
        double closeness = lower.closeness / higher.closeness;
        boolean sameText = calibration.tellsAnswers() && higher.closeness >= SAME_TEXT;
        if (sameText
                || !(closeness >= Replacement.LEAST_CLOSENESS && sameVoice(lower.hit.memory(), higher.hit.memory()))) {
            return false;
        }
        if (isBygone(olderLeads ? lower : higher) && !isBygone(olderLeads ? higher : lower)) {
            return replacement.areOnOneSubject(read(higher), read(lower));
        }
        boolean answering = higher.closeness >= calibration.answering();
        if (!olderLeads) {
            return replacement.holds(read(higher), read(lower), closeness, answering);
        }
        // "Before Bristol" draws the question towards the newer value, so closeness says little here.
        return read(lower).isShort()
                && read(higher).isShort()
                && !Tense.EARLIER_WORDS.matcher(higher.hit.memory().content()).find()
                && replacement.holds(read(lower), read(higher), 1, answering);
    }

    /** A note has no speaker, and may correct what a person said. An assistant's words correct only its own. */
    private static boolean sameVoice(MemoryView one, MemoryView other) {
        return Objects.equals(one.userId(), other.userId())
                && isAssistants(one) == isAssistants(other)
                && (one.speaker() == null
                        || other.speaker() == null
                        || one.speaker().equals(other.speaker()));
    }

    private boolean isBygone(Entry entry) {
        String content = entry.hit.memory().content();
        return content.length() <= LONGEST_BYGONE
                && bygone.computeIfAbsent(
                        content,
                        text -> BYGONE.matcher(text.toLowerCase(Locale.ROOT)).matches());
    }

    private static boolean isAssistants(MemoryView memory) {
        return Author.of(memory.origin(), memory.role(), memory.speaker()) == Author.ASSISTANT;
    }

    private Statement read(Entry entry) {
        MemoryView memory = entry.hit.memory();
        return statements.computeIfAbsent(memory.id(), id -> replacement.read(memory.content()));
    }
}
