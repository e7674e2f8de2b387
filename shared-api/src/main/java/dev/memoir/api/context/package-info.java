/** The text that an application puts into its next prompt. */
@NullMarked
package dev.memoir.api.context;

import org.jspecify.annotations.NullMarked;
