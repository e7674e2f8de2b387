/** What all routes share: {@code Exchange}, common replies, and the set-up of Spring MVC and Tomcat. */
@NullMarked
package dev.memoir.server.runtime.http;

import org.jspecify.annotations.NullMarked;
