package dev.memoir.query.recall.passages;

import dev.memoir.common.text.Sentence;
import java.util.List;

/** A text's sentences, and the headings that they stand under. */
final class Outline {

    static final int NO_HEADING = -1;

    private final String text;
    private final List<Sentence> sentences;

    /** For each sentence, the place of the heading above it. For a heading, that of the next higher one. */
    private final int[] headings;

    Outline(String text) {
        this.text = text;
        this.sentences = Sentence.allOf(text);
        this.headings = new int[sentences.size()];
        int current = NO_HEADING;
        for (int place = 0; place < headings.length; place++) {
            int level = sentences.get(place).headingLevel();
            while (level > 0 && current != NO_HEADING && sentences.get(current).headingLevel() >= level) {
                current = headings[current];
            }
            headings[place] = current;
            current = level > 0 ? place : current;
        }
    }

    int size() {
        return sentences.size();
    }

    String sentence(int place) {
        return sentences.get(place).text();
    }

    boolean isHeading(int place) {
        return sentences.get(place).headingLevel() > 0;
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
