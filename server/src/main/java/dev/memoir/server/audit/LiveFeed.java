package dev.memoir.server.audit;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.capacity.Reservation;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Streams the audit log to one client as server-sent events. It keeps a log position and no queue. When woken, it
 * reads the pages after that position, so a slow client holds one page at most, within the budget for replies, and
 * misses nothing.
 */
final class LiveFeed {
    private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);
    private static final long NO_TIMEOUT = 0;

    /** A heartbeat keeps proxies from closing a quiet feed, and detects clients that have disconnected. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private final ListEvents query;
    private final Dispatcher dispatcher;
    private final JsonMapper json;
    private final BooleanSupplier authenticated;
    private final SseEmitter emitter = new SseEmitter(NO_TIMEOUT);

    private final Semaphore wakeUps = new Semaphore(0);

    private volatile long nextHeartbeat = System.nanoTime();
    private volatile boolean ended;

    /** Once this is set, the web server ends the request itself, and no other thread may touch it. */
    private volatile boolean disconnected;

    LiveFeed(ListEvents query, Dispatcher dispatcher, JsonMapper json, BooleanSupplier authenticated) {
        this.query = query;
        this.dispatcher = dispatcher;
        this.json = json;
        this.authenticated = authenticated;
        emitter.onCompletion(this::onDisconnect);
        emitter.onError(failure -> onDisconnect());
    }

    String tenant() {
        return query.caller().tenant();
    }

    SseEmitter emitter() {
        return emitter;
    }

    void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** Makes the next heartbeat due, which shows whether the client is still connected. */
    void sendHeartbeatNow() {
        nextHeartbeat = System.nanoTime();
        wake();
    }

    void end() {
        ended = true;
        wake();
    }

    void run(Reservation reservation) {
        try {
            sendHeartbeatIfDue();
            for (Progress progress = new Progress(query.range().after(), true); !ended; ) {
                if (!progress.hasMore()
                        && wakeUps.tryAcquire(nextHeartbeat - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    wakeUps.drainPermits();
                }
                progress = sendPage(progress.position(), reservation);
                reservation.releaseRows(0);
            }

        } catch (IOException failedSend) {
            onDisconnect();
        } catch (IllegalStateException | Refusal.Unavailable requestEnded) {
            LOG.debug("A feed ends, since its request is over or the vault is down");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            completeResponse();
        }
    }

    private void onDisconnect() {
        disconnected = true;
        end();
    }

    private void completeResponse() {
        try {
            if (!disconnected) {
                emitter.complete();
            }
        } catch (IllegalStateException alreadyComplete) {
            LOG.debug("A reader left just as its feed ended");
        }
    }

    private record Progress(long position, boolean hasMore) {}

    private Progress sendPage(long after, Reservation reservation) throws IOException {
        AuditPage page = read(after, reservation);
        // The key is checked after each read, so nothing that was logged after its revocation is sent.
        if (ended || !authenticated.getAsBoolean()) {
            end();
            return new Progress(after, false);
        }
        sendHeartbeatIfDue();
        for (AuditItem item : page.items()) {
            emitter.send(SseEmitter.event().id(Long.toString(item.position())).data(onOneLine(item)));
        }
        return new Progress(page.next(), page.hasMore());
    }

    private AuditPage read(long after, Reservation reservation) {
        AuditPage emptyPage = new AuditPage(List.of(), after, false);
        try {
            return ended ? emptyPage : dispatcher.ask(query.past(after), reservation);
        } catch (Refusal.Unavailable catchingUpOrBusy) {
            return emptyPage;
        }
    }

    private void sendHeartbeatIfDue() throws IOException {
        if (System.nanoTime() - nextHeartbeat >= 0) {
            emitter.send(SseEmitter.event().comment(""));
            nextHeartbeat = System.nanoTime() + HEARTBEAT.toNanos();
        }
    }

    /** In JSON a raw line break can only be white space, and in a feed it would end the data. */
    private byte[] onOneLine(AuditItem item) {
        byte[] line = json.writeValueAsString(item).getBytes(StandardCharsets.UTF_8);
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '\r' || line[i] == '\n') {
                line[i] = ' ';
            }
        }
        return line;
    }
}
