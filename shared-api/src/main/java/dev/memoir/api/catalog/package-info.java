/** The list of all event types. */
@NullMarked
package dev.memoir.api.catalog;

import org.jspecify.annotations.NullMarked;
