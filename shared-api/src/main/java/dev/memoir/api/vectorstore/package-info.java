/** Named stores of records whose vectors the caller supplies. */
@NullMarked
package dev.memoir.api.vectorstore;

import org.jspecify.annotations.NullMarked;
