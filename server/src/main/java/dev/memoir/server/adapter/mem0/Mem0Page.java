package dev.memoir.server.adapter.mem0;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** A page of a list. Pages are counted from 1. */
record Mem0Page<T>(
        long count, @Nullable String next, @Nullable String previous, List<T> results) {

    private static final int DEFAULT_SIZE = 100;

    @JsonNaming(SnakeCaseStrategy.class)
    record Wanted(@Nullable Integer page, @Nullable Integer pageSize) {

        boolean isGiven() {
            return page != null || pageSize != null;
        }

        Wanted or(Wanted other) {
            return new Wanted(page == null ? other.page : page, pageSize == null ? other.pageSize : pageSize);
        }

        Paging paging() {
            int size = requireNonNullElse(pageSize, DEFAULT_SIZE);
            int number = requireNonNullElse(page, 1);
            Check.between("page_size", size, 1, Limits.PAGE);
            Check.between("page", number, 1, (Integer.MAX_VALUE - Limits.PAGE) / size);
            return new Paging(size, (number - 1) * size);
        }
    }

    static <T> Mem0Page<T> of(List<T> results, long count, Paging paging) {
        int page = paging.offset() / paging.limit() + 1;
        return new Mem0Page<>(
                count,
                paging.leavesMoreOf(count) ? link(page + 1, paging.limit()) : null,
                page > 1 ? link(page - 1, paging.limit()) : null,
                results);
    }

    private static String link(int page, int size) {
        return ServletUriComponentsBuilder.fromCurrentRequest()
                .replaceQueryParam("page", page)
                .replaceQueryParam("page_size", size)
                .build()
                .toUriString();
    }
}
