package dev.memoir.query.config;

import dev.memoir.query.runtime.processor.SegmentClaims;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.PropertyResolver;

/**
 * Where a cluster keeps its read stores.
 *
 * @param qdrantUrl or {@link #NO_QDRANT}
 * @param qdrantPrefix begins the name of each collection, so that clusters can share a Qdrant
 * @param segments into how many shares a projection is split when it first runs
 */
public record ClusterSettings(
        String mongodbUri, String qdrantUrl, @Nullable String qdrantApiKey, String qdrantPrefix, int segments) {

    /** In place of a URL: each node keeps an index of its own, in Lucene. */
    public static final String NO_QDRANT = "none";

    /** A setting that cannot work. The message names it, and never quotes it, since it may hold a password. */
    public static final class Unusable extends RuntimeException {
        Unusable(String message) {
            super(message);
        }
    }

    /** @return nothing for the embedded size */
    public static Optional<ClusterSettings> from(PropertyResolver environment) {
        UnaryOperator<String> setting =
                name -> environment.getProperty("memoir." + name, "").strip();
        List<String> stores = List.of("postgres-url", "mongodb-uri", "qdrant-url");
        if (stores.stream().map(setting).allMatch(String::isEmpty)
                && setting.apply("axon-server").isEmpty()) {
            return Optional.empty();
        }
        String missing = Stream.concat(stores.stream(), Stream.of("api-key"))
                .filter(name -> setting.apply(name).isEmpty())
                .map(name -> "MEMOIR_" + name.toUpperCase(Locale.ROOT).replace('-', '_'))
                .collect(Collectors.joining(", "));
        if (!missing.isEmpty()) {
            throw new Unusable(
                    "Some cluster settings are given, but not " + missing
                            + ".\nA cluster needs PostgreSQL, MongoDB, Qdrant, and one root key for all its nodes. To run embedded, leave out the others too.");
        }
        return Optional.of(new ClusterSettings(
                setting.apply("mongodb-uri"),
                setting.apply("qdrant-url"),
                Optional.of(setting.apply("qdrant-api-key"))
                        .filter(key -> !key.isEmpty())
                        .orElse(null),
                prefix(setting.apply("qdrant-prefix")),
                segments(setting.apply("segments"))));
    }

    private static String prefix(String text) {
        if (!text.matches("\\w{0,64}")) {
            throw new Unusable("MEMOIR_QDRANT_PREFIX must be at most 64 letters, digits and underscores.");
        }
        return text.isEmpty() ? "memoir" : text;
    }

    private static int segments(String text) {
        int segments = text.isEmpty() ? 1 : text.matches("\\d{1,2}") ? Integer.parseInt(text) : 0;
        if (segments < 1 || segments > SegmentClaims.MAX_SEGMENTS) {
            throw new Unusable("MEMOIR_SEGMENTS must be a number from 1 to " + SegmentClaims.MAX_SEGMENTS + ".");
        }
        return segments;
    }

    @Override
    public String toString() {
        return "ClusterSettings";
    }
}
