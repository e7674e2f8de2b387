/** mem0's hosted API at {@code /mem0}, translated into Memoir's commands and queries. mem0's clients are its contract. */
@NullMarked
package dev.memoir.server.adapter.mem0;

import org.jspecify.annotations.NullMarked;
