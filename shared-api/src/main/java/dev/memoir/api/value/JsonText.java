package dev.memoir.api.value;

/**
 * A well-formed JSON value, kept as text so that every number and key comes back as it was sent. Whoever makes one has
 * parsed it.
 */
public record JsonText(String text) {

    public static final JsonText EMPTY_OBJECT = new JsonText("{}");
    public static final JsonText NULL = new JsonText("null");

    public boolean isObject() {
        return text.startsWith("{");
    }
}
