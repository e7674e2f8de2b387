/** Tenants and their API keys. */
@NullMarked
package dev.memoir.command.access;

import org.jspecify.annotations.NullMarked;
