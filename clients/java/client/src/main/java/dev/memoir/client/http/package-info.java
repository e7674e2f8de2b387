/** Requests, retries and paging. Only {@code Listing} and {@code Fields} are meant for applications. */
@NullMarked
package dev.memoir.client.http;

import org.jspecify.annotations.NullMarked;
