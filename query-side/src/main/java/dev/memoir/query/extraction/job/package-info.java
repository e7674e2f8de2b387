/** Shows extraction jobs, and finds the messages and facts that they read. */
@NullMarked
package dev.memoir.query.extraction.job;

import org.jspecify.annotations.NullMarked;
