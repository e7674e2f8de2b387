/** The reasons for which Memoir turns a request down. */
@NullMarked
package dev.memoir.api.refusal;

import org.jspecify.annotations.NullMarked;
