/** Keeps clients that stall or trickle from holding Tomcat's threads and buffers, or its shutdown. */
@NullMarked
package dev.memoir.server.runtime.connection;

import org.jspecify.annotations.NullMarked;
