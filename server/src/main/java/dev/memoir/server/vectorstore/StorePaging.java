package dev.memoir.server.vectorstore;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Paging;
import org.jspecify.annotations.Nullable;

/** The paging parameters of this API, whose pages are shorter by default than the main API's. */
record StorePaging(@Nullable Integer limit, @Nullable Integer offset) {

    private static final int DEFAULT_LIMIT = 10;

    Paging paging() {
        return new Paging(requireNonNullElse(limit, DEFAULT_LIMIT), requireNonNullElse(offset, 0));
    }
}
