/** The embedded read stores: Lucene indexes in the data folder. */
@NullMarked
package dev.memoir.query.adapter.lucene;

import org.jspecify.annotations.NullMarked;
