/** Who is calling, and how far their key reaches. */
@NullMarked
package dev.memoir.api.caller;

import org.jspecify.annotations.NullMarked;
