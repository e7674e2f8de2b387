/** The two key-value APIs: one entry at a time under /agents, and in bulk at /api/memory. */
@NullMarked
package dev.memoir.server.keyvalue;

import org.jspecify.annotations.NullMarked;
