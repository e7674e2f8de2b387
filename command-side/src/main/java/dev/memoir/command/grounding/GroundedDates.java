package dev.memoir.command.grounding;

import dev.memoir.command.grounding.DateMention.Days;
import dev.memoir.command.grounding.Grounding.Source;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the dates of a statement that a source names, or that follow from its time and from words such as "yesterday". */
final class GroundedDates {
    private static final Map<Integer, Set<String>> DAY_OFFSETS = Map.of(
            -2, ContentWords.vocabulary("vorgestern anteayer eergisteren позавчера"),
            -1, ContentWords.vocabulary("yesterday night gestern hier ayer anoche ieri ontem gisteren вчера 昨"),
            1, ContentWords.vocabulary("tomorrow morgen demain manana domani amanha завтра 明"),
            2, ContentWords.vocabulary("ubermorgen dopodomani overmorgen послезавтра"));
    private static final Map<ChronoUnit, Set<String>> UNITS = Map.of(
            ChronoUnit.DAYS,
                    ContentWords.vocabulary(
                            "day days tag tage tagen jour jours dia dias giorno giorni dag dagen день дня дней 天"),
            ChronoUnit.WEEKS,
                    ContentWords.vocabulary(
                            "week weeks weekend woche wochen wochenende semaine semaines semana semanas settimana settimane weken неделю неделе недели 周 週"),
            ChronoUnit.MONTHS,
                    ContentWords.vocabulary(
                            "month months monat monate monaten mois mes meses mese mesi maand maanden месяц месяце месяца 月"),
            ChronoUnit.YEARS,
                    ContentWords.vocabulary(
                            "year years spring summer autumn fall winter jahr jahre jahren ans annee ano anos anno anni jaar год году года лет 年"));
    private static final Set<String> TODAY = ContentWords.vocabulary(
            "today tonight morning afternoon evening now just heute jetzt aujourd hoy oggi hoje vandaag сегодня 今");
    private static final Set<String> A_FEW = ContentWords.vocabulary("few couple several paar quelques unos unas");
    private static final Set<String> PAST =
            ContentWords.vocabulary("ago last past vor letzte letzten letztes hace pasado pasada назад");
    private static final Set<String> FUTURE =
            ContentWords.vocabulary("next coming nachste nachsten nachstes prochain prochaine proximo proxima");
    private static final Map<String, DayOfWeek> WEEKDAYS = weekdayNames();

    private GroundedDates() {}

    /** The statement without those dates. Any other date stays, and is then checked as names and numbers are. */
    static String removeFrom(String statement, List<Source> sources) {
        StringBuilder rest = new StringBuilder(statement);
        for (DateMention mention : DateMention.in(statement)) {
            if (sources.stream().anyMatch(source -> follows(mention, source))) {
                int start = mention.start() - weekdayLengthBefore(mention, statement);
                rest.replace(start, mention.end(), " ".repeat(mention.end() - start));
            }
        }
        return rest.toString();
    }

    private static boolean follows(DateMention mention, Source source) {
        LocalDate today = source.occurredAt().toLocalDate();
        List<Days> meant = daysMeant(ContentWords.words(source.text()), today);
        List<Days> named = DateMention.in(source.text()).stream()
                .flatMap(date -> date.readings(today).stream())
                .toList();
        return mention.readings(today).stream()
                .anyMatch(days -> meant.stream().anyMatch(days::overlaps)
                        || named.stream().anyMatch(days::contains));
    }

    /** In "Monday, 2 June 2025" the weekday belongs to the date, if it is the right one. */
    private static int weekdayLengthBefore(DateMention mention, String statement) {
        String before = statement.substring(0, mention.start());
        String upToWord = before.replaceFirst("[ ,(]+$", "");
        int wordStart = upToWord.lastIndexOf(' ') + 1;
        DayOfWeek weekday = WEEKDAYS.get(ContentWords.fold(upToWord.substring(wordStart)));
        boolean right = mention.year() > 0
                && mention.day() > 0
                && mention.readings(LocalDate.EPOCH).stream()
                        .anyMatch(days -> days.first().getDayOfWeek() == weekday);
        return right ? before.length() - wordStart : 0;
    }

    private static List<Days> daysMeant(List<String> words, LocalDate today) {
        List<Days> meant = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            List<String> before = words.subList(Math.max(0, i - 3), i);
            List<String> around = words.subList(Math.max(0, i - 2), Math.min(words.size(), i + 2));
            DAY_OFFSETS.forEach((offset, names) -> {
                if (names.contains(word)) {
                    meant.add(day(today.plusDays(before.contains("day") ? 2L * offset : offset)));
                }
            });
            UNITS.forEach((unit, names) -> {
                if (names.contains(word)) {
                    meant.addAll(unitsAway(today, unit, before, around));
                }
            });
            DayOfWeek weekday = WEEKDAYS.get(word);
            if (weekday != null) {
                LocalDate latest = today.with(TemporalAdjusters.previousOrSame(weekday));
                List.of(-1, 0, 1, 2).forEach(weeks -> meant.add(day(latest.plusWeeks(weeks))));
            }
        }
        // What happened "last week" did not happen on the message's own day.
        if (meant.isEmpty() || !Collections.disjoint(words, TODAY)) {
            meant.add(day(today));
        }
        return meant;
    }

    /** "Three weeks ago" means the calendar week that was three weeks back. Without such a word it may lie either way. */
    private static List<Days> unitsAway(LocalDate today, ChronoUnit unit, List<String> before, List<String> around) {
        Optional<Long> count = before.stream()
                .flatMap(word -> StatedNumbers.valueOf(word).stream())
                .filter(number -> number < 1000)
                .reduce((earlier, later) -> later);
        boolean past = !Collections.disjoint(around, PAST);
        boolean future = !Collections.disjoint(around, FUTURE);
        // "Last month" is the month before this one, while "the last month" reaches up to today.
        long least = count.orElse((past || future) && !before.contains("the") ? 1L : 0L);
        long most = count.orElse(Collections.disjoint(before, A_FEW) ? 1L : 5L);
        List<Days> days = new ArrayList<>();
        if (past || !future) {
            days.add(new Days(startOf(today.minus(most, unit), unit), endOf(today.minus(least, unit), unit)));
        }
        if (future || !past) {
            days.add(new Days(startOf(today.plus(least, unit), unit), endOf(today.plus(most, unit), unit)));
        }
        return days;
    }

    private static LocalDate startOf(LocalDate day, ChronoUnit unit) {
        return switch (unit) {
            case WEEKS -> day.with(DayOfWeek.MONDAY);
            case MONTHS -> day.withDayOfMonth(1);
            case YEARS -> day.withDayOfYear(1);
            default -> day;
        };
    }

    private static LocalDate endOf(LocalDate day, ChronoUnit unit) {
        return startOf(day, unit).plus(1, unit).minusDays(1);
    }

    private static Days day(LocalDate day) {
        return new Days(day, day);
    }

    private static Map<String, DayOfWeek> weekdayNames() {
        Map<String, DayOfWeek> names = new HashMap<>();
        for (DayOfWeek day : DayOfWeek.values()) {
            DateMention.LANGUAGES.forEach(language -> names.put(
                    ContentWords.words(day.getDisplayName(TextStyle.FULL, language))
                            .get(0),
                    day));
        }
        return Collections.unmodifiableMap(names);
    }
}
