package dev.memoir.query.recall.ranking;

import static dev.memoir.common.text.Phrases.anyWords;

import dev.memoir.query.recall.dates.DateMentions;
import java.util.regex.Pattern;

/**
 * What a question asks for, as far as its English wording tells.
 *
 * @param aboutAssistant it asks what the assistant said or made
 * @param request it asks for advice or for something to be done, which the user's preferences bear on
 * @param asksForFirst it asks for the first time that something was so
 */
record QuestionKind(boolean aboutAssistant, boolean request, boolean asksWhen, boolean asksForFirst) {

    private static final Pattern ABOUT_ASSISTANT = anyWords(
            "(?:did|didn't|had) you(?! (?:note|hear|get|save|remember|know))",
            "(?:what|which)(?: \\w+){0,3} have you",
            "(?<!(?:can|could|would|will|do|are|if|thank) )you(?:'ve| had| have)? (?:\\w+ly )?"
                    + "(?:(?!need)\\w{2,}ed|said|told|gave|given|wrote|written|made|sent|shown|came up)",
            "your (?:\\w+ )?(?:answer|reply|response|advice|suggestion|recommendation|explanation|tip|idea|pick)s?",
            "the (?:assistant|chatbot)(?:'s)?|did the (?:bot|ai|agent) (?:say|tell|answer|suggest|recommend)",
            "(?:was|were) (?:i )?(?:suggested|recommended|advised)|(?:recommendation|suggestion|advice)s? (?:that )?i got",
            "(?:previous|earlier|last) (?:chat|conversation)");

    private static final Pattern REQUEST = anyWords(
            "recommend(?:ations?)?|suggest(?:ions?)?|advice|ideas?|tips?",
            "(?:should|shall|can|could|may) (?:i|we)",
            "help me|how (?:do (?:i|we)|to)",
            "(?:book|find|make|order|plan|write|get) (?:me|us)");

    private static final Pattern FIRST = anyWords("first|earliest|original(?:ly)?|initial(?:ly)?");

    static QuestionKind of(String question) {
        String text = question.replace('’', '\'');
        boolean aboutAssistant = ABOUT_ASSISTANT.matcher(text).find();
        return new QuestionKind(
                aboutAssistant,
                !aboutAssistant && REQUEST.matcher(text).find(),
                DateMentions.asksWhen(text),
                FIRST.matcher(text).find());
    }
}
