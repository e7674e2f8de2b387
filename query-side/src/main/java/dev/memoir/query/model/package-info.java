/** Opens the embedding model that the settings name, and calibrates it. */
@NullMarked
package dev.memoir.query.model;

import org.jspecify.annotations.NullMarked;
