package dev.memoir.query.extraction;

import static dev.memoir.common.text.Phrases.anyOf;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the greeting, the lead-in and the request off a sentence, to leave the part that states something. */
final class StatingPart {

    private static final String PAUSE = "(?:[,;:]| [-–—]) ";
    private static final String WRITER = "(?:i|im|my|we|our)\\b";

    private static final Pattern LEAD_IN = anyOf(
            "[-*•] +|\\d{1,2}[.)] +",
            "(?:hi|hello|hey|good (?:morning|afternoon|evening))(?: there| again)?(?:,? \\w+, |[,!:] | (?=" + WRITER
                    + "))",
            "(?:by the way|btw|fyi|anyway|ok|okay|oh|also|and|but|so)[,:]? +",
            "(?:yes|yeah|yep|no|well|wow|sure|thanks|thank you|sorry|actually|you know|honestly|great|right)" + PAUSE,
            "(?:note|update|ps|that['’]s [^,;]{1,30}|that reminds me|on (?:another|a \\w+) note)" + PAUSE,
            // Before "he" or "she", it says who is meant.
            "speaking of [^,;]{1,60}" + PAUSE + "(?!(?:he|she|they|his|her|their)\\b)",
            "(?:please )?(?:remember|note|keep in mind) that (?=" + WRITER + ")");

    private static final String VERB_FIRST = "(?:(?:can|could|would|will|does|did|should|shall|is|are|am|was)"
            + " (?:you|u|i|we|it|there|this|that|they)|(?:do|have) (?:you|u|i|we|they))\\b";
    private static final String WONDERING =
            "(?:(?:i|i['’]?m|i am) )?(?:was |am )?(?:also |just )?(?:wonder(?:ing)?|hoping you)\\b";
    private static final String ADVICE = "(?:help|ideas|tips|advice|suggestions|recommendations)\\b";

    private static final Pattern OPENING_REQUEST = anyOf(
            VERB_FIRST,
            WONDERING,
            "(?:what|which|how|why|who)(?:['’]?s)?\\b(?! (?:i|we) )",
            "(?:where|when) (?:is|are|was|do|does|did|can|should|will)\\b",
            "(?:please |pls )?(?:write|tell|give|show|explain|list|suggest|recommend|generate|create|describe|help)\\b",
            "(?:please |pls )?(?:find|compare|provide|convert|calculate|define)\\b");

    private static final String NEXT_CLAUSE = "(?:" + PAUSE + "(?:(?:and|so|but) )?| (?:and|so|but) )";

    private static final Pattern LATER_REQUEST = anyOf(
            NEXT_CLAUSE + "(?:" + VERB_FIRST + "|" + WONDERING + "|please\\b|(?:tell|give|show|help) me\\b)",
            NEXT_CLAUSE + "(?:what\\b|how\\b|(?:which|where|when|why|who)(?=[^,]*\\?))(?! (?:i|we) )",
            NEXT_CLAUSE + "(?:any (?:\\w+ )?|(?:i )?(?:need|want|could use) (?:some |your )?)" + ADVICE,
            NEXT_CLAUSE + "i(?:['’]d| would) (?:like|love) (?:to (?:know|hear)|some|your)\\b",
            NEXT_CLAUSE + "(?:i )?(?:want to|wanted to|wanna|need to) (?:know|ask (?:you|if|whether))\\b",
            // These need no comma before them.
            " (?:(?:can|could) (?:you|u)\\b|(?:what|how|where) (?:should|can|do) i\\b|any " + ADVICE + ")");

    /** Where a statement begins inside a request, as in "Suggest a snack, since I am vegan". */
    private static final Pattern REASON = anyOf(
            "(?:\\b(?:since|because|given that|considering|now that) |, as |" + PAUSE + ")(?=" + WRITER + ")",
            "^(?:can|could) you (?:please )?(?:remember|note) that (?=" + WRITER + ")");

    private StatingPart() {}

    /** Empty if the sentence only asks for something. */
    static Optional<String> of(String sentence) {
        String text = withoutLeadIn(sentence);
        if (OPENING_REQUEST.matcher(text).lookingAt()) {
            Matcher reason = REASON.matcher(text);
            if (!reason.find()) {
                return Optional.empty();
            }
            text = text.substring(reason.end()).replaceFirst("\\?+$", "");
        }
        Matcher request = LATER_REQUEST.matcher(text);
        if (request.find()) {
            text = text.substring(0, request.start());
        }
        return Optional.of(text.strip())
                .filter(part ->
                        !part.endsWith("?") && !OPENING_REQUEST.matcher(part).lookingAt());
    }

    private static String withoutLeadIn(String sentence) {
        Matcher leadIn = LEAD_IN.matcher(sentence);
        int start = 0;
        while (leadIn.region(start, sentence.length()).lookingAt()) {
            start = leadIn.end();
        }
        return sentence.substring(start);
    }
}
