/** Stores of records with vectors of your own. */
@NullMarked
package dev.memoir.client.vectorstore;

import org.jspecify.annotations.NullMarked;
