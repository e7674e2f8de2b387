/** The port of the vector and keyword index. */
@NullMarked
package dev.memoir.query.port.index;

import org.jspecify.annotations.NullMarked;
