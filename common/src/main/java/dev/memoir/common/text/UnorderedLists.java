package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Sorts a list whose order means nothing: what someone likes, uses or has, or two people who do something together. */
final class UnorderedLists {
    private static final int LONGEST_ITEM = 3;

    /** A list that follows one of these words and ends the text is unordered, unlike steps or rankings. */
    private static final Set<String> OPENERS = WordSets.of("""
            likes like loves love enjoys enjoy hates hate dislikes dislike prefers prefer speaks speak knows know uses use owns own has have
            plays play eats eat drinks drink supports support needs need wants want avoids avoid teaches teach studies study includes include
            contains contain accepts accept sells sell reads writes grows collects manages maintains offers covers requires keeps""");

    private static final Set<String> TWO_WORD_OPENERS = Set.of(
            "hobbies are",
            "interests are",
            "skills are",
            "allergies are",
            "allergic to",
            "interested in",
            "fluent in",
            "offices in",
            "available in",
            "written in",
            "skilled in",
            "specialises in",
            "specializes in",
            "afraid of",
            "fond of",
            "fan of",
            "good at",
            "familiar with",
            "works with",
            "responsible for",
            "open on",
            "closed on",
            "runs on",
            "depends on");
    private static final Set<String> PLURAL_VERBS =
            WordSets.of("are were have work live share like love own speak use manage play know need prefer attend");
    private static final Set<String> ORDERED = WordSets.of(
            "first second then next last finally respectively order ordered ranked priority sequence steps ?");
    private static final Set<String> NO_ITEM = WordSets.of("""
            and or but not no never to from in on at by for with without of over than before after if when is are was were be
            only also too daily weekly often rarely sometimes always more less most equally it them""");

    private UnorderedLists() {}

    static List<String> sort(List<String> tokens) {
        int conjunction = Math.max(tokens.lastIndexOf("and"), tokens.lastIndexOf("or"));
        if (conjunction < 1 || tokens.stream().anyMatch(ORDERED::contains)) {
            return tokens;
        }
        if (conjunction == 1 && tokens.size() > 3 && PLURAL_VERBS.contains(tokens.get(3))) {
            return sorted(tokens, 0, conjunction, 3);
        }
        for (int start = conjunction - 1; start > 0; start--) {
            if (OPENERS.contains(tokens.get(start - 1))
                    || (start > 1 && TWO_WORD_OPENERS.contains(tokens.get(start - 2) + " " + tokens.get(start - 1)))) {
                return sorted(tokens, start, conjunction, tokens.size());
            }
        }
        return tokens;
    }

    private static List<String> sorted(List<String> tokens, int start, int conjunction, int end) {
        List<List<String>> items = new ArrayList<>();
        for (int from = start, i = start; i <= conjunction; i++) {
            if (i == conjunction || tokens.get(i).equals(WordTokens.PAUSE)) {
                items.add(tokens.subList(from, i));
                from = i + 1;
            }
        }
        items.removeIf(List::isEmpty);
        items.add(tokens.subList(conjunction + 1, end));
        if (!items.stream().allMatch(UnorderedLists::isItem)) {
            return tokens;
        }
        items.sort(Comparator.comparing(List::toString));
        List<String> sorted = new ArrayList<>(tokens.subList(0, start));
        // The mark keeps "red wine, tea" apart from "red, wine tea".
        items.forEach(item -> sorted.addAll(List.of(tokens.get(conjunction), String.join(" ", item))));
        sorted.addAll(tokens.subList(end, tokens.size()));
        return sorted;
    }

    private static boolean isItem(List<String> item) {
        return !item.isEmpty()
                && item.size() <= LONGEST_ITEM
                && !(item.size() == 1 && Character.isDigit(item.get(0).charAt(0)))
                && item.stream()
                        .noneMatch(word ->
                                NO_ITEM.contains(word) || OPENERS.contains(word) || word.equals(WordTokens.PAUSE));
    }
}
