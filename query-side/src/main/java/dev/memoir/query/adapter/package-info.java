/** What the read stores on other servers have in common. */
@NullMarked
package dev.memoir.query.adapter;

import org.jspecify.annotations.NullMarked;
