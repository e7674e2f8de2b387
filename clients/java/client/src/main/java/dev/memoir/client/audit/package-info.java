/** Histories, the tenant's events and the live feed. */
@NullMarked
package dev.memoir.client.audit;

import org.jspecify.annotations.NullMarked;
