/** The client of a Memoir server. Begin with {@link dev.memoir.client.Memoir}. */
@NullMarked
package dev.memoir.client;

import org.jspecify.annotations.NullMarked;
