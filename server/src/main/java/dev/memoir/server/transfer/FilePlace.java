package dev.memoir.server.transfer;

import org.jspecify.annotations.Nullable;

/**
 * Where an item is in what was uploaded.
 *
 * @param file its name in a zip, or null outside one
 * @param item the item's number in the file, which tells apart the items of an array on one line
 */
record FilePlace(@Nullable String file, long line, long item) {}
