package dev.memoir.common.text;

import java.util.Arrays;
import java.util.Set;

/** Small vocabularies. */
public final class WordSets {
    public static final Set<String> NEGATIONS = of(
            "no not never none nobody nothing nowhere neither nor without cannot nicht kein keine keinen keinem keiner nie pas jamais non nunca não niet geen");

    private WordSets() {}

    public static Set<String> of(String spaced) {
        return Set.copyOf(Arrays.asList(spaced.strip().split("\\s+")));
    }
}
