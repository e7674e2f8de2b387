/**
 * The query side. Feature packages hold projections and query handlers, {@code runtime} runs the projections, {@code
 * port} declares the stores and models, {@code adapter} implements them, and {@code config} chooses the adapters.
 */
@NullMarked
package dev.memoir.query;

import org.jspecify.annotations.NullMarked;
