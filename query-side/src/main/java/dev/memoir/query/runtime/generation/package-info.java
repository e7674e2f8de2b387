/**
 * A {@code Generation} is one view store and one search index. Start at {@code ReadModels}, which gives queries the
 * current one. {@code GenerationFactory} wires one up, and {@code RebuildCoordinator} replaces it in a rebuild.
 */
@NullMarked
package dev.memoir.query.runtime.generation;

import org.jspecify.annotations.NullMarked;
