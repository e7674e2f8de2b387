/** The read models and the vector cache in MongoDB. */
@NullMarked
package dev.memoir.query.mongo;

import org.jspecify.annotations.NullMarked;
