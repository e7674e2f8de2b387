/** Counts of reads, which are collected in memory and logged in batches. */
@NullMarked
package dev.memoir.api.usage;

import org.jspecify.annotations.NullMarked;
