/** The route that downloads a backup. */
@NullMarked
package dev.memoir.server.backup;

import org.jspecify.annotations.NullMarked;
