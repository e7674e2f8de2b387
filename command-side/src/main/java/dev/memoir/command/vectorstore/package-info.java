/** Creates and deletes vector stores and their records, within a tenant's quota. */
@NullMarked
package dev.memoir.command.vectorstore;

import org.jspecify.annotations.NullMarked;
