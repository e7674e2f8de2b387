/** The routes for tenants and keys. */
@NullMarked
package dev.memoir.server.access;

import org.jspecify.annotations.NullMarked;
