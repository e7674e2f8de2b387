/** Chooses adapters from the settings. */
@NullMarked
package dev.memoir.command.config;

import org.jspecify.annotations.NullMarked;
