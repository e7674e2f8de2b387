package dev.memoir.api.value;

import dev.memoir.api.refusal.Refusal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks on single fields. Each refuses with the field's name and the limit. An absent value passes. */
public final class Check {

    private static final Instant EARLIEST = Instant.parse("0000-01-01T00:00:00Z");
    public static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

    private Check() {}

    /** Unlike {@link String#isBlank}, this counts no-break spaces. */
    public static boolean isBlank(String text) {
        return text.codePoints().allMatch(c -> Character.isWhitespace(c) || Character.isSpaceChar(c));
    }

    public static <T> T present(String field, @Nullable T value) {
        if (value == null) {
            throw new Refusal.Invalid(field, field + " is required");
        }
        return value;
    }

    /** A name, a tag or an id: short, and not blank. */
    public static void name(String field, @Nullable String value) {
        if (value == null) {
            return;
        }
        notBlank(field, value);
        wellFormed(field, value);
        if (value.codePointCount(0, value.length()) > Limits.NAME_CHARACTERS) {
            throw new Refusal.Invalid(field, field + " is longer than " + Limits.NAME_CHARACTERS + " characters");
        }
    }

    public static void names(String field, @Nullable List<String> values, int most) {
        if (values != null) {
            count(field, values.size(), most);
            values.forEach(value -> name(field, present("each item of " + field, value)));
        }
    }

    public static void notBlank(String field, @Nullable String value) {
        if (value != null && isBlank(value)) {
            throw new Refusal.Invalid(field, field + " must not be blank");
        }
    }

    public static void text(String field, @Nullable String value, int mostBytes) {
        if (value == null) {
            return;
        }
        wellFormed(field, value);
        if (value.length() > mostBytes || value.getBytes(StandardCharsets.UTF_8).length > mostBytes) {
            throw tooLarge(field, mostBytes);
        }
    }

    public static Refusal tooLarge(String field, int mostBytes) {
        return new Refusal.TooLarge(
                field, field + " is larger than " + Limits.inWords(mostBytes) + " (" + mostBytes + " bytes)");
    }

    public static void metadata(@Nullable JsonText value) {
        if (value == null) {
            return;
        }
        if (!value.isObject()) {
            throw new Refusal.Invalid("metadata", "metadata must be a JSON object");
        }
        text("metadata", value.text(), Limits.METADATA_BYTES);
    }

    public static void count(String field, int count, int most) {
        if (count > most) {
            throw new Refusal.Invalid(field, field + " has " + count + " items, and the limit is " + most);
        }
    }

    public static void between(String field, long value, long least, long most) {
        if (value < least || value > most) {
            throw new Refusal.Invalid(field, field + " must be between " + least + " and " + most);
        }
    }

    public static void fraction(String field, @Nullable Double value) {
        if (value != null && !(value >= 0 && value <= 1)) {
            throw new Refusal.Invalid(field, field + " must be between 0 and 1");
        }
    }

    public static void time(String field, @Nullable Instant value) {
        if (value != null && (value.isBefore(EARLIEST) || value.isAfter(LATEST))) {
            throw new Refusal.Invalid(field, field + " must fall in the years 0000 to 9999");
        }
    }

    /** Half of a surrogate pair has no UTF-8 form, so storing it would change it. */
    private static void wellFormed(String field, String value) {
        for (int i = 0; i < value.length(); ) {
            int codePoint = value.codePointAt(i);
            if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
                throw new Refusal.Invalid(field, field + " is not valid Unicode: it holds half of a surrogate pair");
            }
            i += Character.charCount(codePoint);
        }
    }
}
