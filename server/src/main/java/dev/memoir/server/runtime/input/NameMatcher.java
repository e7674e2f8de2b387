package dev.memoir.server.runtime.input;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.refusal.Refusal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Matches enum constants in any case, and suggests the nearest known name for a misspelt one. */
final class NameMatcher {

    private static final int LONGEST_QUOTE = 160;
    private static final LevenshteinDistance EDIT_DISTANCE = LevenshteinDistance.getDefaultInstance();

    private NameMatcher() {}

    static Object constant(String field, Class<?> type, String text) {
        // No request may ask for the root scope.
        List<Object> choices = Arrays.<Object>stream(type.getEnumConstants())
                .filter(each -> each != Scope.ROOT)
                .toList();
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new Refusal.Invalid(
                        field,
                        field + " must be one of "
                                + choices.stream().map(NameMatcher::lower).collect(Collectors.joining(", "))));
    }

    /** @param prefix the path of the enclosing field with its dot, or nothing */
    static Refusal unknown(String kind, String prefix, String name, Collection<String> known) {
        String shown = shorten(name);
        ToIntFunction<String> distance = candidate -> EDIT_DISTANCE.apply(lower(shown), lower(candidate));
        String advice = known.stream()
                .min(Comparator.comparingInt(distance))
                .filter(nearest -> distance.applyAsInt(nearest) <= Math.min(2, nearest.length() / 2))
                .map(nearest -> "Did you mean '" + nearest + "'?")
                .orElse(known.isEmpty() ? "This route takes none" : "The known ones are " + String.join(", ", known));
        return new Refusal.Invalid(prefix + shown, "Unknown %s '%s'. %s".formatted(kind, prefix + shown, advice));
    }

    /** Shortens a caller's text and replaces its broken surrogates, so that a message can quote it. */
    static String shorten(String text) {
        return text.codePoints()
                .limit(LONGEST_QUOTE)
                .map(c -> Character.getType(c) == Character.SURROGATE ? '?' : c)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    private static String lower(Object name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
