/** The audit log and histories: a row for each event, shown to the callers who may see it. */
@NullMarked
package dev.memoir.query.audit;

import org.jspecify.annotations.NullMarked;
