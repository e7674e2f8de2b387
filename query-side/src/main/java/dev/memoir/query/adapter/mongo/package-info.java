/** The view store and the vector cache in MongoDB. */
@NullMarked
package dev.memoir.query.adapter.mongo;

import org.jspecify.annotations.NullMarked;
