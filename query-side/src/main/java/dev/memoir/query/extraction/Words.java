package dev.memoir.query.extraction;

import dev.memoir.common.text.WordSets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The words of a text in lower case, without apostrophes since people leave them out, and with each number as "0". */
record Words(List<String> list) {

    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}'’]*+|\\d[\\d.,:]*+|[$€£%]");
    private static final Set<String> FIRST_PERSON =
            WordSets.of("i im ive id ill me my mine myself we weve our ours us");

    static Words of(String text) {
        return new Words(WORD.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(word -> Character.isDigit(word.group().charAt(0))
                        ? "0"
                        : word.group().replace("'", "").replace("’", ""))
                .toList());
    }

    boolean isPersonal() {
        return list.stream().anyMatch(FIRST_PERSON::contains);
    }
}
