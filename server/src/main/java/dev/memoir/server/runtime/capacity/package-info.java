/** Shares the node's threads, heap and cores between tenants, and reserves them for each request. */
@NullMarked
package dev.memoir.server.runtime.capacity;

import org.jspecify.annotations.NullMarked;
