package dev.memoir.server.runtime.http;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.Query;
import dev.memoir.api.status.LoggedEvents;
import dev.memoir.api.transfer.FixMoment;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.capacity.Reservation;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import dev.memoir.server.runtime.dispatch.IdempotencyDigests;
import dev.memoir.server.runtime.input.BodyResolver;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * A controller's handle on one authenticated request. It sends commands and queries, and applies the headers {@code
 * Idempotency-Key}, {@code If-Match} and {@code Prefer}.
 */
public final class Exchange {

    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
    private static final Pattern RESPOND_ASYNC = Pattern.compile("(?i)(^|,)\\s*respond-async\\s*($|[,;])");

    private static final long MAX_EVENTS_AHEAD = 1000;
    private static final long MAX_BYTES_AHEAD = 4L * Limits.KB * Limits.KB;

    private final Caller caller;
    private final Dispatcher dispatcher;
    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private @Nullable LoggedEvents logged;

    /** A command that added no event, such as a repeat, reports on events that may not show yet either. */
    private boolean dependsOnEarlierEvents;

    Exchange(Caller caller, Dispatcher dispatcher, HttpServletRequest request, HttpServletResponse response) {
        this.caller = caller;
        this.dispatcher = dispatcher;
        this.request = request;
        this.response = response;
    }

    public Caller caller() {
        return caller;
    }

    /** The versions that {@code If-Match} allows. */
    public Expected expected() {
        return EntityTags.expected(header(HttpHeaders.IF_MATCH));
    }

    /** What this request holds of the server's threads and heap. */
    public Reservation reservation() {
        return Reservation.of(request);
    }

    /** What the query reads stays reserved until the reply is written, or {@link Reservation#releaseRows} is called. */
    public <R> R ask(Query<R> query) {
        return dispatcher.ask(query, reservation());
    }

    /** Sends a command, without waiting for the projections to apply its events. */
    public <R> R send(Command<R> command) {
        Dispatcher.Sent<R> sent;
        try {
            sent = dispatcher.send(command, idempotencyDigests());
            if (sent.events() != null && reservation().delaysOtherTenants() && !prefersAsync()) {
                // The projections are shared too. Large events that piled up there would delay everyone's writes.
                dispatcher.awaitVisible(caller, sent.events(), List.of());
            }
        } finally {
            reservation().endTurn();
        }
        if (sent.events() == null) {
            dependsOnEarlierEvents = true;
        } else {
            logged = logged == null ? sent.events() : logged.and(sent.events());
        }
        return sent.result();
    }

    /** Sends a command, and waits until queries show its effect. */
    public <R> R write(Command<R> command) {
        return write(command, result -> List.of());
    }

    /** @param written picks the memories in the result, so that this also waits for their vectors */
    public <R> R write(Command<R> command, Function<R, List<MemoryView>> written) {
        R result = send(command);
        awaitVisible(written.apply(result).stream().map(MemoryView::id).toList());
        return result;
    }

    /** Waits until queries show the commands sent so far, and these memories or records have their vectors. */
    public void awaitVisible(List<String> ids) {
        if (prefersAsync()) {
            response.setHeader("Preference-Applied", "respond-async");
            markNotIndexed();
            awaitEarlierWrites();
        } else if (!dispatcher.awaitVisible(caller, dependsOnEarlierEvents ? null : logged, ids)) {
            markNotIndexed();
        }
    }

    /** A time as of which queries show every write that has been answered, and to which no later write adds. */
    public Instant fixMoment() {
        Instant moment = send(new FixMoment(caller)).moment();
        awaitVisible(List.of());
        return moment;
    }

    /**
     * A client that waits for nothing can write faster than the projections, and every tenant's reads would then fall
     * behind. So it waits once they are further behind than some megabytes of writes like this one.
     */
    private void awaitEarlierWrites() {
        if (logged != null) {
            long length = request.getContentLengthLong();
            long bytes = length < 0 && header(HttpHeaders.TRANSFER_ENCODING) != null ? Reservation.FREE_BYTES : length;
            long slack = Math.min(MAX_EVENTS_AHEAD, MAX_BYTES_AHEAD / Math.max(1, bytes));
            long position = logged.position() - Math.max(1, slack);
            if (position > 0) {
                dispatcher.awaitVisible(caller, new LoggedEvents(position, logged.types()), List.of());
            }
        }
    }

    /** Tells the caller that the write succeeded, but that reads may not show it yet. */
    public void markNotIndexed() {
        response.setHeader("Memoir-Indexed", "false");
    }

    private boolean prefersAsync() {
        return RESPOND_ASYNC.matcher(requireNonNullElse(header("Prefer"), "")).find();
    }

    private @Nullable IdempotencyDigests idempotencyDigests() {
        String key = header(IDEMPOTENCY_KEY);
        if (key == null || !request.getMethod().equals("POST")) {
            return null;
        }
        Check.name(IDEMPOTENCY_KEY, key);
        String query = requireNonNullElse(request.getQueryString(), "");
        return IdempotencyDigests.of(
                caller,
                key,
                String.join("\n", request.getMethod(), request.getRequestURI(), query, BodyResolver.digestOf(request)));
    }

    /** All the values of a header, joined by commas. */
    public @Nullable String header(String name) {
        List<String> values = Collections.list(request.getHeaders(name));
        return values.isEmpty() ? null : String.join(",", values);
    }
}
