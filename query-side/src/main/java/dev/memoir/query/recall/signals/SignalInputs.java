package dev.memoir.query.recall.signals;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.Origin;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import dev.memoir.query.recall.keyword.Keywords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes the measures of a memory's index entry that the ranking signals read. */
public final class SignalInputs {

    /** Shares are stored as whole numbers, this many to 1. */
    public static final double WHOLE = 1000;

    private static final String QUESTION_MARKS = "?？؟";
    private static final String FULL_STOPS = ".!\n。！";

    private SignalInputs() {}

    /** The text whose words a memory is found by. */
    public static String wordsIn(String content, List<String> tags) {
        return content + "\n" + String.join("\n", tags);
    }

    /**
     * Adds the measures to the fields, and returns the entry's words with their weights.
     *
     * @param weighed of {@link #wordsIn}
     */
    public static Map<Integer, Integer> add(
            MemoryTraits traits, MemoryText text, Keywords.Weighed weighed, IndexedFields.Builder fields) {
        Map<Integer, Integer> words = new HashMap<>(weighed.weights());
        fields.with(Measure.CONFIDENCE, Math.round(traits.confidence() * WHOLE));
        if (text.speaker() != null) {
            SpeakerNames.add(text.speaker(), fields, words);
        }
        if (text.conversationId() != null) {
            Term conversation = Term.of(
                    requireNonNullElse(traits.agent(), ""),
                    requireNonNullElse(text.userId(), ""),
                    text.conversationId());
            fields.with(Measure.THREAD, conversation.number())
                    .with(Measure.LENGTH, weighed.length())
                    .with(Measure.ASKING, Math.round(asking(text.content()) * WHOLE));
        }
        Author author = Author.of(text.originOrDefault(), text.role(), text.speaker());
        author.addTo(fields);
        if (author != Author.ASSISTANT && Preferences.areStatedIn(text.content())) {
            fields.with(Measure.PREFERENCE, 1);
        }
        if (text.origin() == Origin.EXTRACTED && !text.sources().isEmpty()) {
            fields.with(
                    Measure.SOURCE,
                    Term.of(text.sources().get(text.sources().size() - 1)).number());
        }
        Wordings.add(traits, text, fields);
        Samples.add(text.content(), fields);
        TimeInputs.add(traits, text, fields, words);
        return words;
    }

    /** The share of a text's characters that are in questions. */
    static double asking(String text) {
        int asked = 0;
        int sentence = 0;
        for (int i = 0; i < text.length(); i++) {
            sentence++;
            // A question mark that a letter follows is part of a URL.
            if (QUESTION_MARKS.indexOf(text.charAt(i)) >= 0 && !isAsciiLetterAt(text, i + 1)) {
                asked += sentence;
                sentence = 0;
            } else if (FULL_STOPS.indexOf(text.charAt(i)) >= 0) {
                sentence = 0;
            }
        }
        return asked / (double) text.length();
    }

    private static boolean isAsciiLetterAt(String text, int index) {
        return index < text.length() && text.charAt(index) < 128 && Character.isLetter(text.charAt(index));
    }
}
