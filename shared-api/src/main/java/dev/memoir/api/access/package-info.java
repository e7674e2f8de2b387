/** Tenants and their keys. */
@NullMarked
package dev.memoir.api.access;

import org.jspecify.annotations.NullMarked;
