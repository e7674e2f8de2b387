/** Keeps a row for each user and each conversation, so that they can be listed without reading every memory. */
@NullMarked
package dev.memoir.query.directory;

import org.jspecify.annotations.NullMarked;
