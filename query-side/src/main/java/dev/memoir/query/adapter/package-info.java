/** Implementations of the ports, in a package for each technology, and the write buffer of the remote stores. */
@NullMarked
package dev.memoir.query.adapter;

import org.jspecify.annotations.NullMarked;
