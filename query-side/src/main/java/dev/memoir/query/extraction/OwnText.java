package dev.memoir.query.extraction;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Separates what a person wrote in their own voice from what they pasted, quoted or made up. */
final class OwnText {

    /** What comes later in a message is nearly always pasted, and reading it would only cost time. */
    private static final int MOST_CHARACTERS = 8_000;

    /** In a message of more lines, only the first line is taken for the writer's own, unless most lines say "I". */
    private static final int MOST_LINES = 6;

    private static final Pattern FENCE = Pattern.compile("(?s)(```|\"\"\"|''').*?(?:\\1|\\z)");

    /** After a request, the sign that its text is still to come: a colon, a quotation or another sentence. */
    private static final Pattern MORE_TEXT = Pattern.compile("[:\"“]|[.!?\\n]\\s*+(?:\\S++\\s++){2}\\S");

    private OwnText() {}

    /** The lines that may hold statements. Each is a part of the message, word for word. */
    static List<String> lines(String message, PreviousTurn previous) {
        String text = FENCE.matcher(beginning(message)).replaceAll("\n");
        if (previous.invitesOtherText()
                || OtherTextCues.QUIZ_OR_JOKE.matcher(text).find()) {
            return List.of();
        }
        List<String> lines =
                beforeOtherText(text).lines().filter(line -> !line.isBlank()).toList();
        boolean document = lines.size() > MOST_LINES
                && lines.stream().filter(line -> Words.of(line).isPersonal()).count() * 2 < lines.size();
        List<String> own = new ArrayList<>(document ? lines.subList(0, 1) : lines);
        own.removeIf(line -> OtherTextCues.NOT_PROSE.matcher(line).find());
        return own;
    }

    /** Ends at a whole sentence, since half of one could say something else. */
    private static String beginning(String message) {
        if (message.length() <= MOST_CHARACTERS) {
            return message;
        }
        return message.substring(0, endOfSentenceBefore(message, MOST_CHARACTERS));
    }

    private static String beforeOtherText(String text) {
        int end = text.length();
        Matcher request = OtherTextCues.WORK_ON_TEXT.matcher(text);
        if (request.find()) {
            // A request with no text after it is about the text before it.
            boolean textFollows = MORE_TEXT.matcher(text).find(request.end());
            end = textFollows ? endOfSentenceBefore(text, request.start()) : 0;
        }
        Matcher opening = OtherTextCues.OPENS_OTHER_TEXT.matcher(text);
        if (opening.find()) {
            end = Math.min(end, endOfSentenceBefore(text, opening.start()));
        }
        return text.substring(0, end);
    }

    private static int endOfSentenceBefore(String text, int place) {
        int end = place;
        while (end > 0
                && text.charAt(end - 1) != '\n'
                && !(".!?".indexOf(text.charAt(end - 1)) >= 0 && text.charAt(end) == ' ')) {
            end--;
        }
        return end;
    }
}
