package dev.memoir.api.value;

/** How many things a command changed. */
public record Tally(int count) {}
