package dev.memoir.api.value;

/** Which part of a list is wanted. */
public record Paging(int limit, int offset) {

    public static final int DEFAULT_LIMIT = 20;

    public Paging {
        Check.between("limit", limit, 1, Limits.PAGE);
        Check.between("offset", offset, 0, Integer.MAX_VALUE - Limits.PAGE);
    }

    public boolean leavesMoreOf(long total) {
        return (long) offset + limit < total;
    }
}
