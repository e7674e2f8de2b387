/** The routes for collections. */
@NullMarked
package dev.memoir.server.collection;

import org.jspecify.annotations.NullMarked;
