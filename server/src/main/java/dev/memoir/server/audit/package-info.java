/** History, the audit log and its live feed. */
@NullMarked
package dev.memoir.server.audit;

import org.jspecify.annotations.NullMarked;
