/** What the read stores on other servers have in common. */
@NullMarked
package dev.memoir.query.remote;

import org.jspecify.annotations.NullMarked;
