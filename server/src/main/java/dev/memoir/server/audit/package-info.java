/** The routes for an item's history, the audit log and its live feed. */
@NullMarked
package dev.memoir.server.audit;

import org.jspecify.annotations.NullMarked;
