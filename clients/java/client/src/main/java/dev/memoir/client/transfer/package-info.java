/** Export and import. */
@NullMarked
package dev.memoir.client.transfer;

import org.jspecify.annotations.NullMarked;
