package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A sentence of a text, a line that has no full stop, or a piece of a very long one.
 *
 * @param start its place in the whole text, in characters
 * @param headingLevel 1 to 6 for a Markdown heading, and otherwise 0
 */
public record Sentence(String text, int start, int headingLevel) {

    private static final Pattern LINE = Pattern.compile("\\V++");
    private static final Pattern HEADING = Pattern.compile("(#{1,6})\\h");
    private static final Pattern LIST_NUMBER = Pattern.compile("\\d{1,3}\\.");

    /** Up to a full stop that no space follows, or else up to 300 characters, ending at a space if there is one. */
    private static final Pattern PIECE = Pattern.compile("\\S[^。！？]{0,299}+(?:[。！？]|$)|\\S.{0,299}(?=\\s)|\\S.{0,299}");

    public static List<Sentence> allOf(String text) {
        List<Sentence> all = new ArrayList<>();
        boolean inCode = false;
        for (Matcher lines = LINE.matcher(text); lines.find(); ) {
            String line = lines.group();
            inCode ^= line.startsWith("```");
            Matcher heading = HEADING.matcher(line);
            int level = !inCode && heading.lookingAt() ? heading.group(1).length() : 0;
            int from = lines.start();
            for (String sentence : level > 0 || line.startsWith("|") ? List.of(line) : sentencesOf(line)) {
                from = text.indexOf(sentence, from);
                for (Matcher piece = PIECE.matcher(sentence); piece.find(); level = 0) {
                    all.add(new Sentence(piece.group().stripTrailing(), from + piece.start(), level));
                }
                from += sentence.length();
            }
        }
        return all;
    }

    public int end() {
        return start + text.length();
    }

    /** The number of an item in a list stays with the item. */
    private static List<String> sentencesOf(String line) {
        List<String> sentences = new ArrayList<>(Sentences.of(line));
        if (sentences.size() > 1 && LIST_NUMBER.matcher(sentences.get(0)).matches()) {
            String number = sentences.remove(0);
            int start = line.indexOf(number);
            String first = sentences.get(0);
            sentences.set(0, line.substring(start, line.indexOf(first, start + number.length()) + first.length()));
        }
        return sentences;
    }
}
