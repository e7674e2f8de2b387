/** Splits a file, as people save it, into rows that each hold one JSON value. */
@NullMarked
package dev.memoir.server.transfer.files;

import org.jspecify.annotations.NullMarked;
