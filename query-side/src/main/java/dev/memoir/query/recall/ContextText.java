package dev.memoir.query.recall;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.recall.Recollection;
import dev.memoir.query.recall.passages.PassageFinder;
import dev.memoir.query.recall.passages.TokenEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Memories as lines for a prompt, within a budget of tokens. */
final class ContextText {

    private static final Pattern LINE_BREAKS = Pattern.compile("\\R");

    /** In tokens. A line may always be this long, which is a date and a sentence or two. */
    private static final int SHORT_LINE = 50;

    /** In tokens. With less left, only the best hit is still cut to fit. */
    private static final int SHORTEST_PASSAGE = 20;

    /** A hit whose score is lower by this much has a claim on half as much room. */
    private static final double HALVING_SCORE = 0.5;

    private final List<Recollection.Hit> taken = new ArrayList<>();

    /** Takes the hits in order. One that is too long for its share of the room gives its best passage. */
    ContextText(List<Recollection.Hit> bestFirst, int maxTokens, PassageFinder passages) {
        long left = maxTokens;
        for (int place = 0; place < bestFirst.size(); place++) {
            Recollection.Hit hit = bestFirst.get(place);
            long room = roomFor(bestFirst.subList(place, bestFirst.size()), left, maxTokens);
            Optional<Recollection.Hit> fitted = fit(hit, room, passages);
            if (fitted.isPresent()) {
                taken.add(fitted.get());
                left -= TokenEstimate.of(lineOf(fitted.get()) + "\n", left);
            }
        }
    }

    private Optional<Recollection.Hit> fit(Recollection.Hit hit, long room, PassageFinder passages) {
        if (tokensOf(hit, room + 1) <= room) {
            return Optional.of(hit);
        }
        long forText = room - TokenEstimate.of(startOf(hit.memory(), "") + "\n", room);
        return forText >= SHORTEST_PASSAGE || taken.isEmpty()
                ? passages.best(hit.memory().content(), forText, true).map(hit::withPassage)
                : Optional.empty();
    }

    /**
     * The most tokens for the first of the hits that are left. It has its share by score, and whatever the others do
     * not need of theirs.
     */
    private static long roomFor(List<Recollection.Hit> hits, long left, int maxTokens) {
        long least = Math.max(SHORT_LINE, maxTokens / 5);
        Recollection.Hit first = hits.get(0);
        if (left <= least || tokensOf(first, least + 1) <= least) {
            return Math.min(left, least);
        }
        double[] claims = hits.stream()
                .mapToDouble(hit -> Math.pow(2, (hit.score() - first.score()) / HALVING_SCORE))
                .toArray();
        double total = Arrays.stream(claims).sum();
        long room = left;
        for (int place = 1; place < claims.length; place++) {
            room -= tokensOf(hits.get(place), Math.round((double) left * claims[place] / total));
        }
        return Math.max(least, room);
    }

    private static long tokensOf(Recollection.Hit hit, long most) {
        MemoryView memory = hit.memory();
        return Math.min(
                most,
                TokenEstimate.of(startOf(memory, memory.content()) + "\n", most)
                        + TokenEstimate.of(memory.content(), most));
    }

    List<Recollection.Hit> hits() {
        return taken;
    }

    /** In the order in which things were said, so that an answer follows its question and a correction its mistake. */
    String text() {
        return taken.stream()
                .sorted(Comparator.comparing(
                        Recollection.Hit::memory,
                        Comparator.comparing(MemoryView::statedAt).thenComparing(MemoryView::createdAt)))
                .map(ContextText::lineOf)
                .collect(Collectors.joining("\n"));
    }

    /** Further lines are indented, so that no memory can pass itself off as two. */
    private static String lineOf(Recollection.Hit hit) {
        String said = requireNonNullElse(hit.passage(), hit.memory().content());
        return LINE_BREAKS.matcher(startOf(hit.memory(), said) + said).replaceAll("\n  ");
    }

    private static String startOf(MemoryView memory, String said) {
        String speaker = memory.speaker();
        return "- [" + memory.statedOn() + "] "
                + (speaker == null || said.startsWith(speaker + ":") ? "" : speaker + ": ");
    }
}
