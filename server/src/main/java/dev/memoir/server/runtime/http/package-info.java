/** What all routes share: the exchange with a caller, replies, and the set-up of Spring MVC and Tomcat. */
@NullMarked
package dev.memoir.server.runtime.http;

import org.jspecify.annotations.NullMarked;
