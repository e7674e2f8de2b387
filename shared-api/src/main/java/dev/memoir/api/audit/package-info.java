/** The log as callers read it: what changed, when, and who changed it. */
@NullMarked
package dev.memoir.api.audit;

import org.jspecify.annotations.NullMarked;
