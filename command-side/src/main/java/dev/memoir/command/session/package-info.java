/** Keeps sign-ins in the vault. */
@NullMarked
package dev.memoir.command.session;

import org.jspecify.annotations.NullMarked;
