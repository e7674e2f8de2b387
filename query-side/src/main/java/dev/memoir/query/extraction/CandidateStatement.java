package dev.memoir.query.extraction;

import dev.memoir.common.text.Phrases;
import dev.memoir.common.text.WordSets;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The part of a sentence that no rule has ruled out, and that the model is to judge. */
record CandidateStatement(String text, Words words) {

    private static final int MOST_CHARACTERS = 1_000;
    private static final int FEWEST_WORDS = 3;

    /** A sentence that is all one quotation, or that opens with someone else's "I". */
    private static final Pattern QUOTED = Phrases.anyOf("[\"“][^\"“”]*+(?:[\"”]\\W*+)?$", "[\"“'‘](?:i|my|we)\\b");

    /** A sentence of only these words is about the chat. Such sentences are common, so they are not embedded. */
    private static final Set<String> PLEASANTRIES = WordSets.of("""
            a about again all an and appreciate are awesome be been bye chat conversation cool day doing everything
            explaining explanation fascinating fine for glad good great has have hear hello help helpful hi i idea im
            information interesting is it its just know lot makes me much nice no now of ok okay perfect point quite
            really right see sense so sounds sure thank thanks that thats the there think this to today too true very
            was well wow yes you your""");

    static CandidateStatement of(String text) {
        return new CandidateStatement(text, Words.of(text));
    }

    static Optional<CandidateStatement> in(String sentence) {
        return Optional.of(sentence)
                .filter(whole -> whole.length() <= MOST_CHARACTERS)
                .flatMap(StatingPart::of)
                .map(CandidateStatement::of)
                .filter(CandidateStatement::mayStateSomething);
    }

    boolean isPersonal() {
        return words.isPersonal();
    }

    private boolean mayStateSomething() {
        int fewest = isPersonal() ? FEWEST_WORDS - 1 : FEWEST_WORDS;
        return words.list().size() >= fewest
                && !QUOTED.matcher(text).lookingAt()
                && !PLEASANTRIES.containsAll(words.list())
                && EnglishText.matches(words);
    }
}
