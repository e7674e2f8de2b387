package dev.memoir.command.extraction.extractor;

import dev.memoir.api.extraction.RefusalReason;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import dev.memoir.command.grounding.ContentWords;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks that a fact says what a person said, and not what the assistant said or the LLM made up. */
final class FactAuthorship {
    private static final Pattern YES_OR_NO = Pattern.compile(
            "(?iuU)^\\W*(?:yes|yeah|yep|correct|exactly|no|nope|ja|nein|nee|oui|non|s[iíì]|sim|não|да|нет)\\b");

    private static final Pattern SUPPOSING =
            Pattern.compile("(?iuU)^(?:what )?(?:if|suppose|imagine|wenn|falls|si|se|если)\\b");

    /** A rewording may bring as many new words as it keeps, and this many more. */
    private static final int SPARE_WORDS = 2;

    private FactAuthorship() {}

    static Optional<RefusalReason> refusal(String fact, List<Turn> sources, ShownInput shown) {
        List<Turn> conversation = List.copyOf(shown.turns().values());
        Set<String> said = new HashSet<>();
        Set<String> asked = new HashSet<>();
        Set<String> byAssistant = new HashSet<>();
        Set<String> stems = new HashSet<>(ContentWords.stems(fact));
        for (int i = 0; i < conversation.size(); i++) {
            Turn turn = conversation.get(i);
            if (!turn.byPerson()) {
                byAssistant.addAll(ContentWords.stems(turn.content()));
            } else if (sources.contains(turn)) {
                stems.removeAll(ContentWords.stems(turn.speaker()));
                said.addAll(toldStems(turn));
                if (i > 0) {
                    // An answer takes up the words of its question, and a yes or a no makes them the person's own.
                    Turn before = conversation.get(i - 1);
                    boolean confirms = sources.contains(before)
                            && YES_OR_NO.matcher(turn.content()).find();
                    (confirms ? said : asked).addAll(stemsOfSentences(before, FactAuthorship::isQuestion));
                }
            }
        }
        long own = stems.stream().filter(said::contains).count();
        List<String> added = stems.stream().filter(stem -> !said.contains(stem)).toList();
        long borrowed = added.stream()
                .filter(stem -> byAssistant.contains(stem) && (own == 0 || !asked.contains(stem)))
                .count();
        if (borrowed > own) {
            return Optional.of(RefusalReason.NOT_BY_A_PERSON);
        }
        // A small model mixes known facts into new ones: "I moved to Denver" becomes "has a cat in Denver".
        Set<String> known = shown.facts().values().stream()
                .flatMap(old -> ContentWords.stems(old.content()).stream())
                .collect(Collectors.toSet());
        long mixedIn = added.stream()
                .filter(stem -> known.contains(stem) && !asked.contains(stem) && !FactTopics.isCommon(stem))
                .count();
        long unsaid = added.stream().filter(stem -> !asked.contains(stem)).count();
        return own <= mixedIn || unsaid > own + SPARE_WORDS || FactSubject.isMistaken(fact, sources)
                ? Optional.of(RefusalReason.UNGROUNDED)
                : Optional.empty();
    }

    /** The share of the fact's words that the person told in this message. */
    static double shareToldIn(Turn turn, String fact) {
        Set<String> stems = ContentWords.stems(fact);
        return (double) toldStems(turn).stream().filter(stems::contains).count() / stems.size();
    }

    /** A question tells something only if the person comes up in it without an "if", as in "What suits my sister, who loves cats?" */
    private static Set<String> toldStems(Turn turn) {
        return stemsOfSentences(
                turn,
                sentence -> !isQuestion(sentence)
                        || (FactSubject.mentionsTheSpeaker(sentence)
                                && !SUPPOSING.matcher(sentence).find()));
    }

    private static Set<String> stemsOfSentences(Turn turn, Predicate<String> wanted) {
        return ContentWords.stems(
                ContentWords.sentences(turn.content()).stream().filter(wanted).collect(Collectors.joining(" ")));
    }

    private static boolean isQuestion(String sentence) {
        return sentence.endsWith("?") || sentence.endsWith("？");
    }
}
