/** The OpenAPI document, made from the controllers and their records, and the page that shows it. */
@NullMarked
package dev.memoir.server.adapter.openapi;

import org.jspecify.annotations.NullMarked;
