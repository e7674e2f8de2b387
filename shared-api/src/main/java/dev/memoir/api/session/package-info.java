/** Sign-ins, which let a browser act for an API key without holding it. */
@NullMarked
package dev.memoir.api.session;

import org.jspecify.annotations.NullMarked;
