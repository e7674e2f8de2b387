/** Tenants, keys and the care of a server. */
@NullMarked
package dev.memoir.client.admin;

import org.jspecify.annotations.NullMarked;
