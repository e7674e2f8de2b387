/** Finds what deleted owners still have, for the clean-up saga, and projects the steps of that saga. */
@NullMarked
package dev.memoir.query.cleanup;

import org.jspecify.annotations.NullMarked;
