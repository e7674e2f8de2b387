package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Check;
import org.jspecify.annotations.Nullable;

/** The room in one tool's result. Clients refuse a result that is too long, and each character costs the model tokens. */
final class ResultBudget {

    static final int DEFAULT_TOKENS = 4000;

    private static final int CHARACTERS_PER_TOKEN = 4;

    private final long characters;
    private long used;

    ResultBudget(@Nullable Integer maxTokens) {
        int tokens = requireNonNullElse(maxTokens, DEFAULT_TOKENS);
        Check.between("maxTokens", tokens, 1, Integer.MAX_VALUE);
        this.characters = (long) CHARACTERS_PER_TOKEN * tokens;
    }

    /** In characters. */
    long share(int parts) {
        return characters / Math.max(1, parts);
    }

    /** Takes room for so many characters if it is left. */
    boolean take(long wanted) {
        boolean fits = used + wanted <= characters;
        used += fits ? wanted : 0;
        return fits;
    }

    /** The start of a text, with an ellipsis if there is more. */
    static String start(String text, long most) {
        return text.length() <= most
                ? text
                : text.codePoints()
                                .limit(most)
                                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        + "…";
    }
}
