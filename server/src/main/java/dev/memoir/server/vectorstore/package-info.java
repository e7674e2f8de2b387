/** The vector-store API, under /api/memory/. */
@NullMarked
package dev.memoir.server.vectorstore;

import org.jspecify.annotations.NullMarked;
