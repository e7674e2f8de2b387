/** Projects, lists and searches vector stores and their records. */
@NullMarked
package dev.memoir.query.vectorstore;

import org.jspecify.annotations.NullMarked;
