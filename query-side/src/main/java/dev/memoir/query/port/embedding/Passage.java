package dev.memoir.query.port.embedding;

import java.util.ArrayList;
import java.util.List;

/** A range of a text's tokens that fits a model's window: {@code from} inclusive, {@code to} exclusive. */
public record Passage(int from, int to) {

    /** Neighbours share a sixth of the window, so that a sentence on a border is whole in one of them. */
    private static final int OVERLAP_DIVISOR = 6;

    /** The fewest overlapping passages that cover the tokens. They are equally long, so that the last is not tiny. */
    public static List<Passage> cover(int tokens, int window) {
        if (tokens <= window) {
            return List.of(new Passage(0, tokens));
        }
        int overlap = window / OVERLAP_DIVISOR;
        long starts = (long) tokens - overlap;
        int count = (int) ((starts - 1) / (window - overlap)) + 1;
        List<Passage> passages = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            passages.add(new Passage((int) (starts * i / count), (int) (starts * (i + 1) / count) + overlap));
        }
        return passages;
    }
}
