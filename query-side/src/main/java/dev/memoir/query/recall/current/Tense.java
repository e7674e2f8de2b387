package dev.memoir.query.recall.current;

import static dev.memoir.common.text.Phrases.anyWords;

import java.util.regex.Pattern;

/** Which of a thing's values a question asks for. English wording decides, and any other gives {@link #PRESENT}. */
enum Tense {
    /** The one that holds, though the question does not say so. */
    PRESENT,
    /** The one that holds: the question has a word such as "now" or "latest". */
    NOW,
    /** One that no longer holds. */
    EARLIER,
    /** None in particular: it asks about an event, a date, or several things, or asks for advice. */
    NONE;

    /** These words choose among the answers, and are no part of the question's subject. */
    static final Pattern NOW_WORDS = anyWords(
            "now|nowadays|current(?:ly)?|latest|newest|these days|at present|at the moment|still|(?:most )?recent(?:ly)?|so far");

    static final Pattern EARLIER_WORDS = anyWords(
            "(?<!(?:is|are|be|get) )used to|did \\w+ use to",
            "previous(?:ly)?(?! (?:chat|conversation))|former(?:ly)?|original(?:ly)?|initial(?:ly)?|at first",
            "(?<=(?:was|were) (?:my|our|his|her|the) )(?:old|first)",
            "before(?: [\\w.]++){0,3}(?=\\W*+$)");

    private static final Pattern SEVERAL = anyWords(
            "ever|ago|between|(?:in|the|what|which) order|first(?=\\s*[,?])|summar\\w+|why|compared?|across|how many different|^ha(?:ve|s) .* before");
    private static final Pattern SEQUENCE = anyWords("before|earlier");
    private static final Pattern EVENT = anyWords("did");
    private static final Pattern ADVICE =
            anyWords("(?<!(?:when|time) )should|recommend\\w*|suggest\\w*|advice|ideas|tips|help me|how can i");

    static Tense of(String question, boolean dated) {
        if (dated
                || ADVICE.matcher(question).find()
                || SEVERAL.matcher(question).find()) {
            return NONE;
        }
        boolean now = NOW_WORDS.matcher(question).find();
        if (EARLIER_WORDS.matcher(question).find()) {
            return now ? NONE : EARLIER;
        }
        if (SEQUENCE.matcher(question).find()) {
            return NONE;
        }
        return now ? NOW : EVENT.matcher(question).find() ? NONE : PRESENT;
    }
}
