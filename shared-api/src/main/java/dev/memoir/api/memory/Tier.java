package dev.memoir.api.memory;

/** How readily a memory is recalled, from most to least. */
public enum Tier {
    HOT,
    WARM,
    COLD,
    ARCHIVED
}
