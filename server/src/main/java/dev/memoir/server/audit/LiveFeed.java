package dev.memoir.server.audit;

import dev.memoir.api.audit.AuditItem;
import dev.memoir.api.audit.AuditPage;
import dev.memoir.api.audit.ListEvents;
import dev.memoir.api.refusal.Refusal;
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
 * One reader's live feed. It keeps a position and no queue: when woken it reads the pages after that position, so a
 * reader that falls behind costs no memory and misses nothing.
 */
final class LiveFeed {
    private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);
    private static final long NO_TIMEOUT = 0;

    /** Keeps proxies from closing a quiet feed, and finds readers that have left. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);

    private final ListEvents query;
    private final Dispatcher dispatcher;
    private final JsonMapper json;
    private final BooleanSupplier admitted;
    private final SseEmitter emitter = new SseEmitter(NO_TIMEOUT);

    /** It starts with a permit, for what was logged between the first page and the first wake. */
    private final Semaphore news = new Semaphore(1);

    private volatile long beatDue = System.nanoTime();
    private volatile boolean ended;

    /** The web server then ends the request, and no other thread may touch it. */
    private volatile boolean readerLeft;

    LiveFeed(ListEvents query, Dispatcher dispatcher, JsonMapper json, BooleanSupplier admitted) {
        this.query = query;
        this.dispatcher = dispatcher;
        this.json = json;
        this.admitted = admitted;
        emitter.onCompletion(this::abandon);
        emitter.onError(failure -> abandon());
    }

    String tenant() {
        return query.caller().tenant();
    }

    SseEmitter emitter() {
        return emitter;
    }

    void wake() {
        if (news.availablePermits() == 0) {
            news.release();
        }
    }

    /** Finds out soon whether the reader is still there. */
    void probe() {
        beatDue = System.nanoTime();
        wake();
    }

    void end() {
        ended = true;
        wake();
    }

    void run(AuditPage first) {
        try {
            // The key is checked after each read, so nothing that was logged after its revocation is sent.
            for (AuditPage page = first; !ended && admitted.getAsBoolean(); page = after(page)) {
                send(page);
            }
        } catch (IOException failedSend) {
            abandon();
        } catch (IllegalStateException | Refusal.Unavailable over) {
            LOG.debug("A feed ends, since its request is over or the vault is down");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            hangUp();
        }
    }

    private void abandon() {
        readerLeft = true;
        end();
    }

    private void hangUp() {
        try {
            if (!readerLeft) {
                emitter.complete();
            }
        } catch (IllegalStateException overtaken) {
            LOG.debug("A reader left just as its feed ended");
        }
    }

    private void send(AuditPage page) throws IOException {
        if (System.nanoTime() - beatDue >= 0) {
            emitter.send(SseEmitter.event().comment(""));
            beatDue = System.nanoTime() + HEARTBEAT.toNanos();
        }
        for (AuditItem item : page.items()) {
            // In JSON a raw line break can only be white space, and in a feed it would end the data.
            byte[] line =
                    json.writeValueAsString(item).replaceAll("[\r\n]", " ").getBytes(StandardCharsets.UTF_8);
            emitter.send(SseEmitter.event().id(Long.toString(item.position())).data(line));
        }
    }

    private AuditPage after(AuditPage page) throws InterruptedException {
        AuditPage nothing = new AuditPage(List.of(), page.next(), false);
        if (!page.hasMore() && news.tryAcquire(beatDue - System.nanoTime(), TimeUnit.NANOSECONDS)) {
            news.drainPermits();
        }
        try {
            return ended ? nothing : dispatcher.ask(query.past(page.next()));
        } catch (Refusal.Unavailable catchingUp) {
            return nothing;
        }
    }
}
