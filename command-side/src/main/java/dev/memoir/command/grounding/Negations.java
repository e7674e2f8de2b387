package dev.memoir.command.grounding;

import dev.memoir.common.text.WordSets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a text denies.
 *
 * @param clauses for each negation, the stems of its clause. They are empty for a bare "No."
 * @param denied the stems next to a negation that the text affirms nowhere else
 */
record Negations(List<Set<String>> clauses, Set<String> denied) {

    static final Set<String> WORDS = Stream.concat(
                    WordSets.NEGATIONS.stream().map(ContentWords::fold),
                    WordSets.of(
                            "nein keines niemals ohne aucun aucune sans nessun senza nooit не нет никогда 不 没 無 无 未")
                            .stream())
            .collect(Collectors.toUnmodifiableSet());

    /** Words that deny without a negation. "I quit smoking" and "does not smoke" agree. */
    private static final Set<String> IMPLYING = WordSets.of("""
            stop stops stopped quit quits gave given dislike dislikes disliked hate hates hated avoid avoids avoiding lack lacks unable
            allergic intolerant unsure uncertain unaware used former formerly refuses cancelled canceled free off sold nope""");

    private static final int DENIED_STEMS = 2;
    private static final Pattern CLAUSE_END =
            Pattern.compile("[.,;:!?\\n。，！？—]|\\b(?:but|although|while|because|since|so|aber|sondern|mais|pero)\\b");

    /** These phrases deny nothing. */
    private static final Pattern IDIOMS = Pattern.compile(
            "\\b(?:can['’]?t|cannot|couldn['’]t) (?:wait|believe|stop|get enough|help|live without)|\\bnot (?:only|just)\\b|\\bno (?:wonder|doubt)\\b");

    /** Whether the statement neither adds a negation to the texts nor drops one. */
    static boolean agree(List<String> texts, String statement) {
        String sources = String.join("\n", texts);
        Negations given = of(sources);
        Negations stated = of(statement);
        if (stated.clauses().isEmpty()) {
            return impliesDenial(statement)
                    || (Collections.disjoint(given.denied(), ContentWords.stems(statement))
                            && !affirmsWhatWasAnsweredNo(sources, statement));
        }
        List<Set<String>> denials = Stream.concat(
                        given.clauses().stream(),
                        CLAUSE_END
                                .splitAsStream(sources)
                                .filter(Negations::impliesDenial)
                                .map(ContentWords::stems))
                .toList();
        // A bare "No" answers a question, and so may deny whatever that question asked.
        Set<String> asked = ContentWords.sentences(sources).stream()
                .filter(sentence -> sentence.endsWith("?"))
                .flatMap(question -> ContentWords.stems(question).stream())
                .collect(Collectors.toSet());
        return stated.clauses().stream()
                .allMatch(clause -> denials.stream()
                        .anyMatch(denial ->
                                clause.isEmpty() || !Collections.disjoint(denial.isEmpty() ? asked : denial, clause)));
    }

    /** After "Is your dog called Rex?" and "No", a statement may not be made of the question's words alone. */
    private static boolean affirmsWhatWasAnsweredNo(String sources, String statement) {
        List<String> sentences = ContentWords.sentences(sources);
        return IntStream.range(1, sentences.size())
                .filter(i -> sentences.get(i - 1).endsWith("?"))
                .filter(i -> ContentWords.words(sentences.get(i)).stream()
                        .limit(1)
                        .anyMatch(word -> WORDS.contains(word) || word.equals("nope")))
                .anyMatch(i -> ContentWords.stems(sentences.get(i - 1)).containsAll(ContentWords.stems(statement)));
    }

    private static Negations of(String text) {
        String folded = IDIOMS.matcher(ContentWords.fold(text)).replaceAll(" ").replaceAll("ない|ません|なかった", "不");
        Set<String> denied = new HashSet<>();
        Set<String> affirmed = new HashSet<>();
        Stream.Builder<Set<String>> clauses = Stream.builder();
        CLAUSE_END.splitAsStream(folded).map(ContentWords::words).forEach(words -> {
            int at = (int)
                    words.stream().takeWhile(word -> !WORDS.contains(word)).count();
            List<String> before = stems(words.subList(0, at));
            List<String> after = stems(words.subList(at, words.size()));
            if (at == words.size()) {
                affirmed.addAll(before);
            } else if (after.isEmpty()) {
                // In "Ich mag Katzen nicht", what is denied comes before.
                clauses.add(Set.copyOf(before));
                denied.addAll(before.subList(Math.max(0, before.size() - DENIED_STEMS), before.size()));
            } else {
                clauses.add(Set.copyOf(after));
                affirmed.addAll(before);
                denied.addAll(after.subList(0, Math.min(DENIED_STEMS, after.size())));
            }
        });
        denied.removeAll(affirmed);
        return new Negations(clauses.build().toList(), denied);
    }

    private static boolean impliesDenial(String text) {
        return !Collections.disjoint(IMPLYING, ContentWords.words(text));
    }

    private static List<String> stems(List<String> words) {
        return words.stream()
                .filter(ContentWords::carriesMeaning)
                .map(ContentWords::stem)
                .toList();
    }
}
