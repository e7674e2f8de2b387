/** The vector and keyword index in Qdrant. */
@NullMarked
package dev.memoir.query.adapter.qdrant;

import org.jspecify.annotations.NullMarked;
