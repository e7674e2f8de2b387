/** Reads a tenant's data for an export, a batch at a time. */
@NullMarked
package dev.memoir.query.transfer;

import org.jspecify.annotations.NullMarked;
