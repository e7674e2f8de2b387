package dev.memoir.server.runtime.http;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Paging;
import org.jspecify.annotations.Nullable;

/** The query parameters of every list. */
public record PageQuery(@Nullable Integer limit, @Nullable Integer offset) {

    public Paging paging() {
        return new Paging(requireNonNullElse(limit, Paging.DEFAULT_LIMIT), requireNonNullElse(offset, 0));
    }
}
