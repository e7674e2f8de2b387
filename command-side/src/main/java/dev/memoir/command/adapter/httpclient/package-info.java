/** Sends webhooks with Apache HttpClient, which lets each address be checked as it is connected to. */
@NullMarked
package dev.memoir.command.adapter.httpclient;

import org.jspecify.annotations.NullMarked;
