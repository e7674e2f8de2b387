/** The port of the read models, and the small language in which all read stores are asked. */
@NullMarked
package dev.memoir.query.port.store;

import org.jspecify.annotations.NullMarked;
