package dev.memoir.common.text;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Moves a leading phrase of time or place to the end of a simple sentence: "On Mondays, Priya works from home". */
final class LeadingPhrases {
    private static final int LONGEST_PHRASE = 6;
    private static final Set<String> OPENERS = WordSets.of("""
            on in at every each during after before by since until for from last next this
            today tomorrow yesterday tonight""");
    private static final Set<String> TIMES = WordSets.of("""
            monday tuesday wednesday thursday friday saturday sunday january february march april may june july august september october
            november december morning afternoon evening night noon midnight weekday weekend day week month quarter year spring summer
            autumn winter am pm""");

    /** With a second clause, or a second time, the phrase could belong to another part of the sentence once it is moved. */
    private static final Set<String> CLAUSES = WordSets.of("""
            , ? said says say told tells tell asked asks thinks thought believes knew heard learned announced decided agreed promised
            confirmed reported wrote booked scheduled planned postponed cancelled canceled moved that which who because if when while unless
            although but and or so then only""");

    private LeadingPhrases() {}

    static List<String> moveToEnd(List<String> tokens) {
        if (!OPENERS.contains(tokens.get(0))) {
            return tokens;
        }
        int pause = tokens.indexOf(WordTokens.PAUSE);
        int end = pause > 0 ? pause : endOfTime(tokens);
        List<String> rest = tokens.subList(pause > 0 ? end + 1 : end, tokens.size());
        if (end == 0 || end > LONGEST_PHRASE || rest.size() < 2 || rest.stream().anyMatch(CLAUSES::contains)) {
            return tokens;
        }
        return Stream.concat(rest.stream(), tokens.subList(0, end).stream()).toList();
    }

    /** Without a comma, only a phrase of time can be told from the subject. */
    private static int endOfTime(List<String> tokens) {
        int end = 1;
        while (end < tokens.size() && TIMES.contains(tokens.get(end).replaceFirst("s$", ""))) {
            end++;
        }
        return end == 1 ? 0 : end;
    }
}
