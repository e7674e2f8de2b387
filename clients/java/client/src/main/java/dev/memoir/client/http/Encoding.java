package dev.memoir.client.http;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Puts values into paths, query strings and headers so that the server reads the same values. */
public final class Encoding {

    private Encoding() {}

    /** A slash and one segment of a path, whatever characters the name has. */
    public static String segment(String name) {
        if (name.isEmpty()) {
            throw new IllegalArgumentException("An id, a key or a name must not be empty");
        }
        return "/" + (name.equals(".") || name.equals("..") ? name.replace(".", "%2E") : percent(name));
    }

    static String query(Map<String, @Nullable Object> fields) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        fields.forEach((name, value) -> {
            if (value instanceof Collection<?> items) {
                items.forEach(item -> query.add(name + "=" + percent(listItem(name, item.toString()))));
            } else if (value != null) {
                query.add(name + "=" + percent(value instanceof Map ? Json.write(value) : value.toString()));
            }
        });
        return query.toString();
    }

    /** The JDK's client would send other letters as question marks, and so make different texts equal. */
    static String header(String name, String text) {
        if (!text.matches("[!-~]([ -~]*[!-~])?")) {
            throw new IllegalArgumentException(
                    "The header " + name + " must be printable ASCII, with no space at either end");
        }
        return text;
    }

    private static String listItem(String name, String item) {
        if (item.contains(",") || !item.equals(item.strip())) {
            throw new IllegalArgumentException(
                    "In a URL, the server splits " + name + " at commas and trims them, so this filter cannot be sent");
        }
        return item;
    }

    private static String percent(String text) {
        return URLEncoder.encode(wellFormed(text), StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** Encoding would turn half of a surrogate pair into a question mark, which is another text. */
    static String wellFormed(String text) {
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException("A text is not valid Unicode: it holds half of a surrogate pair");
        }
        return text;
    }
}
