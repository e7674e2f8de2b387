package dev.memoir.server.audit;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.audit.LogRange;
import dev.memoir.api.caller.Caller;
import dev.memoir.common.port.EventLog;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

@RestController
@RequestMapping("/v1/memory/events")
class EventsController {
    private static final String LAST_EVENT_ID = "Last-Event-ID";

    record EventFilter(
            @Nullable String agentId,
            @Nullable String userId,
            @Nullable List<String> types) {
        ListEvents query(Caller caller, LogRange range) {
            return new ListEvents(caller, agentId, requireNonNullElse(types, List.of()), range, userId);
        }
    }

    record FeedStart(@Nullable String after, @Nullable Integer limit) {}

    private final LiveFeeds feeds;
    private final ApiKeyVerifier keys;

    EventsController(LiveFeeds feeds, ApiKeyVerifier keys) {
        this.feeds = feeds;
        this.keys = keys;
    }

    @GetMapping(produces = MediaType.APPLICATION_JSON_VALUE)
    AuditPage page(Exchange exchange, @QueryString EventFilter filter, @QueryString LogRangeQuery page) {
        return exchange.ask(filter.query(exchange.caller(), page.range()));
    }

    /** Opens a live feed. A browser reconnects to its first URL, so {@code Last-Event-ID} overrides {@code after}. */
    @GetMapping(produces = MediaType.TEXT_EVENT_STREAM_VALUE)
    ResponseEntity<SseEmitter> follow(
            Exchange exchange,
            HttpServletRequest request,
            @QueryString EventFilter filter,
            @QueryString FeedStart start) {
        long after = LogRangeQuery.position("after", start.after(), EventLog.START);
        LogRange range =
                new LogRange(after, LogRange.END, false, requireNonNullElse(start.limit(), LogRange.DEFAULT_LIMIT));
        ListEvents query = filter.query(exchange.caller(), range)
                .past(LogRangeQuery.position(LAST_EVENT_ID, exchange.header(LAST_EVENT_ID), after));
        // An empty range is read here, so that a refusal becomes an error reply and not an empty feed.
        exchange.ask(query.past(LogRange.END));
        return ResponseEntity.ok()
                .header("X-Accel-Buffering", "no")
                .body(feeds.open(query, keys.stillAuthenticated(request)));
    }
}
