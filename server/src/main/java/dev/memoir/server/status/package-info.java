/** The routes that report the server's status and rebuild or verify the read stores, and the health indicator. */
@NullMarked
package dev.memoir.server.status;

import org.jspecify.annotations.NullMarked;
