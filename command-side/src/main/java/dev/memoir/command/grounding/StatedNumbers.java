package dev.memoir.command.grounding;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds invented numbers. It compares values, so "three" is 3 and "1,000" is 1000. */
final class StatedNumbers {
    private static final Pattern DIGITS = Pattern.compile("(?<sign>(?<![\\p{L}\\p{N}])[-−])?(?<currency>[$€£¥])?"
            + "(?<digits>\\p{Nd}++(?:[.,:]\\p{Nd}++)*+)(?<thousands>k\\b)?"
            + "(?: ?(?<unit>%|°[cf]|(?:[kmgt]b|[kmμ]?g|[kcm]m|ml|am|pm)\\b))?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}(?:(?:,\\d{3})+(?:\\.\\d+)?|(?:\\.\\d{3}){2,})");
    private static final Map<String, Long> WORDS = numberWords();

    /** These often are no count at all, as in "the one that", so a statement may add them. */
    private static final Set<String> ALSO_ORDINARY =
            Set.of("one", "first", "second", "once", "sei", "elf", "due", "sept", "一");

    /** @param unit empty if the number has none that is known here */
    private record Quantity(String value, String unit) {}

    private StatedNumbers() {}

    static boolean areAllIn(List<String> texts, String statement) {
        Set<Quantity> given = quantities(String.join("\n", texts), Set.of());
        return quantities(statement, ALSO_ORDINARY).stream()
                .allMatch(stated -> given.stream().anyMatch(source -> matches(source, stated)));
    }

    static boolean isNumberWord(String word) {
        return WORDS.containsKey(word);
    }

    /** The value of a small number that is written as one word, in digits or in letters. */
    static Optional<Long> valueOf(String word) {
        return word.matches("\\d{1,3}") ? Optional.of(Long.valueOf(word)) : Optional.ofNullable(WORDS.get(word));
    }

    private static boolean matches(Quantity source, Quantity stated) {
        return source.value().equals(stated.value())
                && (source.unit().isEmpty()
                        || stated.unit().isEmpty()
                        || source.unit().equals(stated.unit()));
    }

    private static Set<Quantity> quantities(String text, Set<String> ignored) {
        Set<Quantity> found = new HashSet<>();
        for (Matcher number = DIGITS.matcher(ContentWords.fold(text)); number.find(); ) {
            String sign = number.group("sign") == null ? "" : "-";
            String unit = Objects.toString(number.group("currency"), Objects.toString(number.group("unit"), ""));
            found.add(new Quantity(sign + canonical(number.group("digits"), number.group("thousands") != null), unit));
        }
        List<String> words = ContentWords.words(text);
        for (int i = 0; i < words.size(); i++) {
            Long value = WORDS.get(words.get(i));
            if (value != null && !ignored.contains(words.get(i))) {
                // "Twenty-five" and "two hundred" are one number each.
                long next = i + 1 < words.size() ? WORDS.getOrDefault(words.get(i + 1), 0L) : 0;
                boolean adds = value >= 20 && value % 10 == 0 && next > 0 && next < 10;
                boolean multiplies = next >= 100 && value < next;
                found.add(new Quantity(Long.toString(adds ? value + next : multiplies ? value * next : value), ""));
                i += adds || multiplies ? 1 : 0;
            }
        }
        return found;
    }

    private static String canonical(String digits, boolean thousands) {
        String plain = GROUPED.matcher(digits).matches()
                ? digits.replace(digits.contains(",") ? "," : ".", "")
                : digits.replace(',', '.').replaceFirst(":00$", "");
        return plain.matches("\\d{1,30}(?:\\.\\d{1,30})?")
                ? new BigDecimal(plain)
                        .movePointRight(thousands ? 3 : 0)
                        .stripTrailingZeros()
                        .toPlainString()
                : plain;
    }

    private static Map<String, Long> numberWords() {
        Map<String, Long> values = new HashMap<>(Map.of(
                "zero",
                0L,
                "dozen",
                12L,
                "hundred",
                100L,
                "thousand",
                1_000L,
                "million",
                1_000_000L,
                "billion",
                1_000_000_000L));
        // Each line counts from one. A dash stands for a word that is left out because it usually means something else.
        """
        one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen
        first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
        once twice
        - zwei drei vier funf sechs sieben acht neun zehn elf zwolf
        - deux trois quatre cinq six sept huit neuf dix onze douze
        - dos tres cuatro cinco seis siete ocho nueve diez - doce
        - due tre quattro cinque sei sette otto nove dieci undici dodici
        - dois tres quatro cinco seis sete oito nove dez onze doze
        - twee drie vier vijf zes zeven acht negen tien elf twaalf
        - два три четыре пять шесть семь восемь девять десять
        一 二 三 四 五 六 七 八 九 十
        - 两""".lines().forEach(line -> count(line, 1, values));
        count("ten twenty thirty forty fifty sixty seventy eighty ninety", 10, values);
        values.remove("-");
        return Map.copyOf(values);
    }

    private static void count(String line, long step, Map<String, Long> values) {
        String[] words = line.split(" ", -1);
        for (int i = 0; i < words.length; i++) {
            values.put(words[i], (i + 1) * step);
        }
    }
}
