/** Builds the OpenAPI document from the controllers and their records, and serves it with Swagger UI. */
@NullMarked
package dev.memoir.server.adapter.openapi;

import org.jspecify.annotations.NullMarked;
