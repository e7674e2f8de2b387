/** Sends commands and queries from the HTTP routes and MCP tools to Axon's gateways. */
@NullMarked
package dev.memoir.server.runtime.dispatch;

import org.jspecify.annotations.NullMarked;
