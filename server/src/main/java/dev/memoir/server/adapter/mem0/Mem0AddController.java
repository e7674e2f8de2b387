package dev.memoir.server.adapter.mem0;

import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Ids;
import dev.memoir.server.runtime.connection.WebServerShutdown;
import dev.memoir.server.runtime.dispatch.Dispatcher;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adds messages, and reports what became of them. */
@RestController
@RequestMapping("/mem0")
class Mem0AddController {

    /** How long an older client that wants its facts in the reply is kept waiting. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

    private final Dispatcher dispatcher;
    private final WebServerShutdown server;

    Mem0AddController(Dispatcher dispatcher, WebServerShutdown server) {
        this.server = server;
        this.dispatcher = dispatcher;
    }

    @PostMapping("/v3/memories/add/")
    Mem0Event add(Exchange exchange, @RequestBody AddRequest body) {
        return Boolean.FALSE.equals(body.asyncMode()) ? storeAndWait(exchange, body) : store(exchange, body);
    }

    @PostMapping("/v1/memories/")
    Object addForOlderClients(Exchange exchange, @RequestBody AddRequest body) {
        Mem0Event event = Boolean.TRUE.equals(body.asyncMode()) ? store(exchange, body) : storeAndWait(exchange, body);
        return body.client().inOutputFormat(event.status().equals("SUCCEEDED") ? event.results() : List.of(event));
    }

    @GetMapping("/v1/event/{id}/")
    Mem0Event event(Exchange exchange, @PathVariable String id, @QueryString ClientFields client) {
        return Mem0Event.read(exchange, id);
    }

    /** The wait is reserved first, so that a refusal stores nothing. */
    private Mem0Event storeAndWait(Exchange exchange, AddRequest body) {
        if (body.infers()) {
            exchange.reservation().takeLongWait();
        }
        return awaitEnd(exchange, store(exchange, body));
    }

    private Mem0Event store(Exchange exchange, AddRequest body) {
        String agentId = body.owners(exchange.caller()).get(EntityType.AGENT);
        if (!body.infers()) {
            StoreMemories command = body.asMemories(exchange.caller());
            return Mem0Event.stored(
                    withAgent(exchange.caller(), agentId, () -> exchange.write(command, StoreMemories.Stored::memories))
                            .memories());
        }
        AddMessages command = body.asMessages(exchange.caller());
        String job = withAgent(exchange.caller(), agentId, () -> exchange.write(command, AddMessages.Added::memories))
                .extraction();
        return job == null ? Mem0Event.stored(List.of()) : Mem0Event.queued(job);
    }

    /** Creates the agent if the write finds that it is missing. */
    private <R> R withAgent(Caller caller, @Nullable String agentId, Supplier<R> write) {
        try {
            return write.get();
        } catch (Refusal.NotFound missing) {
            if (agentId == null) {
                throw missing;
            }
            try {
                // The request's idempotency key belongs to the write itself.
                dispatcher.send(new CreateAgent(caller, Ids.agent(), AgentProfile.ofId(agentId)), null);
            } catch (Refusal.Conflict createdMeanwhile) {
                return write.get();
            }
            return write.get();
        }
    }

    /** The messages are stored by now, so a job that cannot be read or takes too long is reported as pending. */
    private Mem0Event awaitEnd(Exchange exchange, Mem0Event queued) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        Mem0Event event = queued;
        try {
            for (long pause = 50;
                    !event.hasEnded() && server.isRunning() && System.nanoTime() - deadline < 0;
                    pause += pause / 2) {
                pause = Math.min(pause, LONGEST_PAUSE.toMillis());
                Thread.sleep(pause);
                exchange.reservation().releaseRows(0);
                event = Mem0Event.read(exchange, queued.id());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (Refusal.Unavailable | Refusal.NotFound notShownYet) {
            return event;
        }
        return event;
    }
}
