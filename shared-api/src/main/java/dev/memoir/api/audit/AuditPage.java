package dev.memoir.api.audit;

import java.util.List;

/**
 * A page of events. It may hold fewer than the limit, since it has at most 4 MB or one item.
 *
 * @param next the position to continue from: the last item's, or the start of the range if there are no items
 */
public record AuditPage(List<AuditItem> items, long next, boolean hasMore) {}
