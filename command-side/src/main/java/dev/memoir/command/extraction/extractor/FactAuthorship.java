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

    private FactAuthorship() {}

    /** @param conversation every turn that the LLM was shown, oldest first */
    static Optional<RefusalReason> refusal(String fact, List<Turn> sources, List<Turn> conversation) {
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
        return own == 0 || FactSubject.isMistaken(fact, sources)
                ? Optional.of(RefusalReason.UNGROUNDED)
                : Optional.empty();
    }

    /** A question tells something only if the person comes up in it, as in "What suits my sister, who loves cats?" */
    private static Set<String> toldStems(Turn turn) {
        return stemsOfSentences(turn, sentence -> !isQuestion(sentence) || FactSubject.mentionsTheSpeaker(sentence));
    }

    private static Set<String> stemsOfSentences(Turn turn, Predicate<String> wanted) {
        return ContentWords.stems(
                ContentWords.sentences(turn.content()).stream().filter(wanted).collect(Collectors.joining(" ")));
    }

    private static boolean isQuestion(String sentence) {
        return sentence.endsWith("?") || sentence.endsWith("？");
    }
}
