/** The audit trail: a row for each event, described for whoever may see it. */
@NullMarked
package dev.memoir.query.audit;

import org.jspecify.annotations.NullMarked;
