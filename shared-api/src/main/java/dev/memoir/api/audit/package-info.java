/** Queries on the event log: what changed, when, and who changed it. */
@NullMarked
package dev.memoir.api.audit;

import org.jspecify.annotations.NullMarked;
