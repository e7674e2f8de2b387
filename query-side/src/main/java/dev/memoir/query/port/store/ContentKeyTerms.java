package dev.memoir.query.port.store;

import java.util.Collection;

/** Marks a row with the content key that its text was sealed under in the log, so that erasing the key can find it. */
public final class ContentKeyTerms {

    private ContentKeyTerms() {}

    public static Term of(String contentKey) {
        return Term.of("content key", contentKey);
    }

    public static Clause among(Collection<String> contentKeys) {
        return Clause.hasAny(contentKeys.stream().map(ContentKeyTerms::of));
    }
}
