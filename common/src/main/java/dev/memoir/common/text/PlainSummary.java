package dev.memoir.common.text;

import java.util.ArrayList;
import java.util.List;

/** A summary that needs no model and loses nothing: each distinct statement, word for word, on a line of its own. */
public final class PlainSummary {
    private PlainSummary() {}

    /** @param texts oldest first, so that a later statement reads as correcting an earlier one */
    public static String of(List<String> texts) {
        List<String> lines = new ArrayList<>();
        for (String text : texts) {
            List<String> own = text.strip().lines().toList();
            if (own.size() == 1) {
                NormalizedText wording = NormalizedText.of(text);
                lines.removeIf(line -> NormalizedText.of(line).saysTheSameAs(wording));
            }
            lines.addAll(own);
        }
        return String.join("\n", lines);
    }
}
