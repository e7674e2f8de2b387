package dev.memoir.server.transfer.values;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the days that a date can stand for, such as 2025/03/21, 21 March 2025 or 1/2/25. */
final class SpelledDate {
    private static final Pattern SIGNS = Pattern.compile("[\\p{L}\\d ,./'-]*");
    private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern COMPACT = Pattern.compile("^ *(\\d{4})(\\d\\d)(\\d\\d) *$");
    private static final Set<String> FILLERS =
            Set.of("st", "nd", "rd", "th", "the", "of", "at", "de", "er", "年", "月", "日");
    private static final Map<String, Integer> MONTHS = months("en", "de", "fr", "es", "it", "pt", "nl");

    /** A year of two digits is in 1969 to 2068, as in POSIX. */
    private static final int FIRST_YEAR = 1969;

    private SpelledDate() {}

    /** @param order chooses among several readings. It never rules out the only one */
    static List<LocalDate> readings(String text, @Nullable DateOrder order) {
        List<String> parts = PART.matcher(COMPACT.matcher(text).replaceFirst("$1-$2-$3"))
                .results()
                .map(MatchResult::group)
                .map(part -> part.toLowerCase(Locale.ROOT))
                .filter(part -> !FILLERS.contains(part) && !isWeekday(part))
                .toList();
        if (parts.size() != 3 || !SIGNS.matcher(text).matches()) {
            return List.of();
        }
        String first = parts.get(0);
        String second = parts.get(1);
        String third = parts.get(2);
        Optional<LocalDate> dayFirst = date(third, second, first);
        Optional<LocalDate> monthFirst = date(third, first, second);
        // Nobody means the year by the 21 in 21-Mar-25.
        Optional<LocalDate> yearFirst =
                first.length() == 2 && MONTHS.containsKey(second) ? Optional.empty() : date(first, second, third);
        Optional<LocalDate> chosen = order == null ? Optional.empty() : order == DateOrder.DMY ? dayFirst : monthFirst;
        return (chosen.isPresent() ? Stream.of(chosen) : Stream.of(dayFirst, monthFirst, yearFirst))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        if (!year.matches("\\d\\d|\\d{4}") || !day.matches("\\d\\d?")) {
            return Optional.empty();
        }
        int number = Integer.parseInt(year);
        try {
            return Optional.of(LocalDate.of(
                    year.length() == 4 ? number : FIRST_YEAR + Math.floorMod(number - FIRST_YEAR, 100),
                    month.matches("\\d\\d?") ? Integer.parseInt(month) : MONTHS.getOrDefault(month, 0),
                    Integer.parseInt(day)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    private static boolean isWeekday(String word) {
        return word.length() >= 3
                && Stream.of(DayOfWeek.values())
                        .anyMatch(day -> day.name().toLowerCase(Locale.ROOT).startsWith(word));
    }

    private static Map<String, Integer> months(String... languages) {
        Map<String, Integer> months = new HashMap<>();
        for (String language : languages) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                    months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                }
            }
        }
        return Map.copyOf(months);
    }
}
