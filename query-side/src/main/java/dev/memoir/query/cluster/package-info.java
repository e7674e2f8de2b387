/** Chooses the read stores of a cluster, by its settings. */
@NullMarked
package dev.memoir.query.cluster;

import org.jspecify.annotations.NullMarked;
