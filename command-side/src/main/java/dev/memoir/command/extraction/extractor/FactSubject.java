package dev.memoir.command.extraction.extractor;

import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.grounding.ContentWords;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Tells from a sentence's first words whether it is about the speaker or about somebody else. */
final class FactSubject {
    private static final String SPEAKER = "";

    private static final Set<String> RELATIONS = ContentWords.vocabulary("""
            sister brother mother mom mum father dad parents son daughter child children kids wife husband partner girlfriend boyfriend
            friend colleague coworker boss manager neighbour neighbor cousin aunt uncle niece nephew grandmother grandma grandfather
            grandpa roommate dog cat schwester bruder mutter vater sohn tochter frau mann freund freundin sœur soeur frere mere pere
            hermana hermano madre padre sorella fratello irma irmao zus broer""");
    private static final Set<String> POSSESSIVES = ContentWords.vocabulary(
            "s my our their his her mein meine die der mon ma la le mi el mia mio minha meu mijn");
    private static final Set<String> FIRST_PERSON = ContentWords.vocabulary("i me we us ich wir je nous yo io eu ik");
    private static final Set<String> OWN = ContentWords.vocabulary(
            "my our mein meine meinen meinem meiner mon ma mes mi mis mio mia meu minha mijn я мой моя 我 私");
    private static final int SUBJECT_WORDS = 5;

    private FactSubject() {}

    static boolean mentionsTheSpeaker(String sentence) {
        return ContentWords.words(sentence).stream()
                .anyMatch(word -> FIRST_PERSON.contains(word) || OWN.contains(word));
    }

    static boolean isSame(String one, String other, List<Turn> sources) {
        return of(one, sources).equals(of(other, sources));
    }

    /** Whether the fact gives the speaker what its sources say only of somebody else, as in "My sister moved to Rome". */
    static boolean isMistaken(String fact, List<Turn> sources) {
        Set<String> stems = ContentWords.stems(fact);
        List<String> bearing = sources.stream()
                .filter(Turn::byPerson)
                .flatMap(turn -> ContentWords.sentences(turn.content()).stream())
                .filter(sentence -> !Collections.disjoint(ContentWords.stems(sentence), stems))
                .toList();
        return of(fact, sources).equals(SPEAKER)
                && Collections.disjoint(ContentWords.words(fact), RELATIONS)
                && !bearing.isEmpty()
                && bearing.stream()
                        .allMatch(sentence -> RELATIONS.contains(of(sentence, sources))
                                && Collections.disjoint(ContentWords.words(sentence), FIRST_PERSON));
    }

    /** A relation such as "sister", somebody's name, or {@link #SPEAKER}. */
    private static String of(String sentence, List<Turn> sources) {
        List<String> words = ContentWords.words(sentence);
        boolean possessed = false;
        for (String word : words.subList(0, Math.min(SUBJECT_WORDS, words.size()))) {
            if (FIRST_PERSON.contains(word)) {
                return SPEAKER;
            }
            if (possessed && RELATIONS.contains(word)) {
                return word;
            }
            possessed |= POSSESSIVES.contains(word);
        }
        String first = words.isEmpty() ? SPEAKER : words.get(0);
        boolean namesAnother = !ContentWords.stems(first).isEmpty()
                && Character.isUpperCase(sentence.codePointAt(0))
                && sources.stream()
                        .noneMatch(turn -> turn.byPerson()
                                && ContentWords.words(turn.speaker()).contains(first));
        return namesAnother ? first : SPEAKER;
    }
}
