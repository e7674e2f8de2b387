/** The interfaces that features call and adapters implement. Every adapter passes its port's contract tests. */
@NullMarked
package dev.memoir.query.port;

import org.jspecify.annotations.NullMarked;
