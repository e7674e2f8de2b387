/** The Model Context Protocol at {@code /mcp}: the SDK's stateless server, and the tools that it offers. */
@NullMarked
package dev.memoir.server.adapter.mcp;

import org.jspecify.annotations.NullMarked;
