/** Helpers around Axon and settings that both sides use. */
@NullMarked
package dev.memoir.common.runtime;

import org.jspecify.annotations.NullMarked;
