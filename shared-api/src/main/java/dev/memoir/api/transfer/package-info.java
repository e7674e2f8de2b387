/** Export and import of a tenant's present data. */
@NullMarked
package dev.memoir.api.transfer;

import org.jspecify.annotations.NullMarked;
