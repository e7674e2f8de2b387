/** The routes that request a permanent erasure and return its receipt. */
@NullMarked
package dev.memoir.server.erasure;

import org.jspecify.annotations.NullMarked;
