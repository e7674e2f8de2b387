/** The routes that erase, and give receipts. */
@NullMarked
package dev.memoir.server.erasure;

import org.jspecify.annotations.NullMarked;
