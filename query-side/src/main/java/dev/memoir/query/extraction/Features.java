package dev.memoir.query.extraction;

import dev.memoir.query.port.embedding.DefaultEmbedder;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What the model sees of a sentence, in training and in serving alike.
 *
 * @param vector says what the sentence is about
 * @param marks name its words, pairs of words and shapes. They show who is speaking and in what mood, which the vector
 *     mostly leaves out
 */
@SuppressWarnings("ArrayRecordComponent")
record Features(float[] vector, Set<String> marks) {

    private static final Pattern NAME = Pattern.compile("[a-z,] [A-Z][a-z]");

    static Features of(CandidateStatement candidate, DefaultEmbedder embedder) {
        List<String> words = candidate.words().list();
        Set<String> marks = new TreeSet<>();
        String before = "^";
        for (String word : words) {
            marks.add("word " + word);
            marks.add("pair " + before + " " + word);
            before = word;
        }
        marks.add(candidate.isPersonal() ? "shape personal" : "shape impersonal");
        marks.add("shape length " + Math.min(words.size() / 4, 4));
        if (NAME.matcher(candidate.text()).find()) {
            marks.add("shape name");
        }
        return new Features(embedder.embed(candidate.text()), marks);
    }
}
