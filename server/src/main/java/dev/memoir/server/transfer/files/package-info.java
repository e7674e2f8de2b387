/** Recognises an uploaded file, unpacks a zip, and splits JSON Lines, JSON or CSV into rows that each hold one JSON value. */
@NullMarked
package dev.memoir.server.transfer.files;

import org.jspecify.annotations.NullMarked;
