package dev.memoir.query.recall.passages;

import dev.memoir.common.text.Sentence;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A text's sentences, and the headings that they stand under. A table's first row is the heading of its other rows. */
final class Outline {

    static final int NO_HEADING = -1;

    /** Below all of Markdown's levels. */
    private static final int TABLE = 7;

    private static final Pattern RULE = Pattern.compile("\\|[-|: ]++");

    private final String text;
    private final List<Sentence> sentences;
    private final int[] levels;

    /** For each sentence, the place of the heading above it. For a heading, that of the next higher one. */
    private final int[] headings;

    Outline(String text) {
        this.text = text;
        this.sentences = Sentence.allOf(text);
        this.headings = new int[sentences.size()];
        this.levels = IntStream.range(0, sentences.size()).map(this::levelOf).toArray();
        int current = NO_HEADING;
        for (int place = 0; place < headings.length; place++) {
            int ended = levels[place] > 0 ? levels[place] : isRow(place) ? Integer.MAX_VALUE : TABLE;
            while (current != NO_HEADING && levels[current] >= ended) {
                current = headings[current];
            }
            headings[place] = current;
            current = levels[place] > 0 ? place : current;
        }
    }

    private int levelOf(int place) {
        boolean headsTable = isRow(place)
                && place + 1 < size()
                && RULE.matcher(sentence(place + 1)).matches();
        return headsTable ? TABLE : sentences.get(place).headingLevel();
    }

    private boolean isRow(int place) {
        return sentence(place).startsWith("|");
    }

    int size() {
        return sentences.size();
    }

    String sentence(int place) {
        return sentences.get(place).text();
    }

    boolean isHeading(int place) {
        return levels[place] > 0;
    }

    boolean startsSection(int place) {
        return isHeading(place) && levels[place] != TABLE;
    }

    /** The place of a sentence's heading, or {@link #NO_HEADING}. */
    int headingOf(int place) {
        return headings[place];
    }

    /** The sentences from one place up to another, as they were written. */
    String text(int from, int to) {
        return text.substring(sentences.get(from).start(), sentences.get(to - 1).end());
    }

    /** What lies between a sentence and the one before it. */
    String gapBefore(int place) {
        return text.substring(
                sentences.get(place - 1).end(), sentences.get(place).start());
    }
}
