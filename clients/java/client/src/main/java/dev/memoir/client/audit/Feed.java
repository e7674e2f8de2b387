package dev.memoir.client.audit;

import static java.util.Objects.requireNonNull;

import dev.memoir.client.error.MemoirException;
import dev.memoir.client.error.NetworkException;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Json;
import dev.memoir.client.http.Retries;
import dev.memoir.client.http.Session;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The live feed. Iterating it waits for each event, and ends only when the feed is closed, which any thread may do.
 * Once it has connected, it outlasts any outage, with no gap and no repeat. One thread at a time may read it.
 */
public final class Feed implements Iterable<Event>, AutoCloseable {

    // The server writes to a quiet feed every 15 s.
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(45);
    private static final String EVENT_STREAM = "text/event-stream";
    private static final String DATA = "data:";
    private static final System.Logger LOG = System.getLogger("dev.memoir.client");

    private final Session session;
    private final CountDownLatch closed = new CountDownLatch(1);
    private EventQuery rest;
    private boolean hasConnected;
    private int failures;
    private @Nullable Event upcoming;
    private @Nullable BufferedReader lines;
    private volatile @Nullable InputStream body;

    Feed(Session session, EventQuery query) {
        this.session = session;
        this.rest = query;
    }

    /** Goes on where the last iterator stopped. */
    @Override
    public Iterator<Event> iterator() {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                if (upcoming == null) {
                    upcoming = awaitEvent();
                }
                return upcoming != null;
            }

            @Override
            public Event next() {
                if (!hasNext()) {
                    throw new NoSuchElementException("The feed is closed");
                }
                Event event = requireNonNull(upcoming);
                upcoming = null;
                return event;
            }
        };
    }

    @Override
    public void close() {
        closed.countDown();
        disconnect();
    }

    private @Nullable Event awaitEvent() {
        while (closed.getCount() > 0) {
            try {
                if (lines == null) {
                    lines = connect();
                } else {
                    Event event = read(lines);
                    rest = rest.after(event.position());
                    return event;
                }
            } catch (MemoirException failure) {
                lines = null;
                disconnect();
                if (closed.getCount() > 0) {
                    pauseAfter(failure);
                }
            }
        }
        // It may have been closed while it was connecting.
        disconnect();
        return null;
    }

    private BufferedReader connect() {
        HttpResponse<InputStream> response = session.open(
                Call.get(Events.ALL).query(rest).header("Accept", EVENT_STREAM).timeout(LONGEST_SILENCE));
        body = response.body();
        if (!response.headers().firstValue("Content-Type").orElse("").contains(EVENT_STREAM)) {
            throw new MemoirException("The reply is no feed. Is the URL that of a Memoir server?", null);
        }
        hasConnected = true;
        failures = 0;
        return new BufferedReader(new InputStreamReader(response.body(), StandardCharsets.UTF_8));
    }

    /** An event counts once its blank line has come, so one that was cut off comes again after reconnecting. */
    private Event read(BufferedReader feed) {
        try {
            String data = null;
            for (String line = feed.readLine(); line != null; line = feed.readLine()) {
                if (line.startsWith(DATA)) {
                    data = line.substring(DATA.length());
                } else if (line.isEmpty() && data != null) {
                    return Json.read(Json.parseOrMissing(data), Event.class);
                }
            }
            throw new NetworkException("The server closed the feed", null);
        } catch (IOException e) {
            throw session.failureOf(e);
        }
    }

    private void pauseAfter(MemoirException failure) {
        if (!Retries.isTemporary(failure)
                || (!hasConnected && failures >= session.settings().retries())) {
            throw failure;
        }
        LOG.log(System.Logger.Level.WARNING, "The feed reconnects after this failure: {0}", failure.getMessage());
        try {
            closed.await(Retries.pause(failure, failures++).toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw Retries.interrupted(e);
        }
    }

    private void disconnect() {
        InputStream open = body;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw session.failureOf(e);
        }
    }
}
