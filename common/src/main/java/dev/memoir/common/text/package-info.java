/** Whether two texts say the same, decided by their words. Both sides must agree on it. */
@NullMarked
package dev.memoir.common.text;

import org.jspecify.annotations.NullMarked;
