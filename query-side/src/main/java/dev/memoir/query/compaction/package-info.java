/** Compaction jobs as callers see them, and the candidates that a job works through. */
@NullMarked
package dev.memoir.query.compaction;

import org.jspecify.annotations.NullMarked;
