/** The routes that store, read, change and delete memories. */
@NullMarked
package dev.memoir.server.memory;

import org.jspecify.annotations.NullMarked;
