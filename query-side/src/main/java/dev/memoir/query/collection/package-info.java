/** The read model of collections, and their statistics. */
@NullMarked
package dev.memoir.query.collection;

import org.jspecify.annotations.NullMarked;
