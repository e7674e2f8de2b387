/** What background jobs have in common. */
@NullMarked
package dev.memoir.client.job;

import org.jspecify.annotations.NullMarked;
