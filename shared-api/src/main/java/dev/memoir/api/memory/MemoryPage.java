package dev.memoir.api.memory;

import java.util.List;

public record MemoryPage(List<MemoryView> items, long total, boolean hasMore) {}
