/** Splits an uploaded JSON Lines, JSON or CSV file into rows that each hold one JSON value. */
@NullMarked
package dev.memoir.server.transfer.files;

import org.jspecify.annotations.NullMarked;
