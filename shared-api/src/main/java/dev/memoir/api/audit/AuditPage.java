package dev.memoir.api.audit;

import java.util.List;

/**
 * A stretch of the log. It ends before its limit once it holds some megabytes.
 *
 * @param next the position to go on from: the last item's, or with no items, the one that the stretch began at
 */
public record AuditPage(List<AuditItem> items, long next, boolean hasMore) {}
