package dev.memoir.api.vectorstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a caller names a store. It is sealed in events, and is never the name of a file.
 *
 * @param namespace any text, which keeps stores of the same name apart within a tenant
 */
public record StoreName(String namespace, String name) {

    private static final int MAX_CHARACTERS = 255;
    private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"/\\\\|?*\\p{Cc}]");
    private static final Pattern BAD_EDGE = Pattern.compile("(?s)[ .].*|.*[ .]");

    /** A store with one of these names would clash with a route. */
    private static final Set<String> RESERVED = Set.of("create", "query", "embeddings");

    /** Checks the name of a new store. */
    public void check() {
        Check.name("database-id-hash", namespace);
        require(name.codePointCount(0, name.length()) <= MAX_CHARACTERS, "cannot exceed 255 characters");
        require(!name.isBlank(), "cannot be empty or only whitespace");
        Check.name("storeName", name);
        require(
                !FORBIDDEN.matcher(name).find(),
                "contains invalid characters: none of <>:\"/\\|?* and no control character is allowed");
        require(!BAD_EDGE.matcher(name).matches(), "cannot start or end with a space or a dot");
        require(!RESERVED.contains(name), "cannot be create, query or embeddings, which are routes");
    }

    private static void require(boolean met, String rule) {
        if (!met) {
            throw new Refusal.Invalid("storeName", "Store name " + rule);
        }
    }
}
