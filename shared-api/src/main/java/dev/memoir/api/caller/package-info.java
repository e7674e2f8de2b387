/** Who is calling, and what their key allows. */
@NullMarked
package dev.memoir.api.caller;

import org.jspecify.annotations.NullMarked;
