package dev.memoir.command;

import dev.memoir.api.access.IssueKey;
import dev.memoir.api.access.ListKeys;
import dev.memoir.api.access.Secret;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.MetaDataKeys;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.MonotonicClock;
import dev.memoir.api.value.Paging;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.KeyAuthenticator;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.messaging.MetaData;
import org.axonframework.queryhandling.QueryGateway;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;

/** The command side, wired as the server wires it. */
public final class TestNode implements AutoCloseable {

    private final ConfigurableApplicationContext context;

    @EnableAutoConfiguration
    @Import(CommandSideConfiguration.class)
    static class Application {}

    TestNode(Path dataDir, String postgresUrl, InstantSource clock, Object... beans) {
        context = new SpringApplicationBuilder(Application.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .registerShutdownHook(false)
                .properties(Map.of(
                        "memoir.data-dir",
                        dataDir.toString(),
                        "memoir.postgres-url",
                        postgresUrl,
                        "axon.timeout.enabled",
                        false,
                        "axon.axonserver.enabled",
                        false,
                        "axon.update-check.disabled",
                        true,
                        "logging.level.root",
                        "warn"))
                .initializers(starting -> {
                    starting.getBeanFactory().registerSingleton("clock", new MonotonicClock(clock));
                    Arrays.stream(beans)
                            .forEach(bean -> starting.getBeanFactory()
                                    .registerSingleton(bean.getClass().getName(), bean));
                })
                .run();
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public <R> R send(Command<R> command) {
        return send(command, Map.of());
    }

    public <R> R send(Command<R> command, Map<String, ?> metaData) {
        return bean(CommandGateway.class).sendAndWait(command, MetaData.from(metaData));
    }

    public <R> R sendOnce(String idempotencyKey, Command<R> command) {
        return send(
                command, Map.of(MetaDataKeys.IDEMPOTENCY_KEY, idempotencyKey, MetaDataKeys.REQUEST_DIGEST, "request"));
    }

    public ListKeys.Page listKeys(Caller caller, Paging paging) {
        return bean(QueryGateway.class)
                .query(new ListKeys(caller, paging), ListKeys.Page.class)
                .join();
    }

    public MemoryView store(Caller caller, String content, String agentId, String collectionId) {
        return send(new StoreMemory(caller, Requests.draft(content, agentId, collectionId)));
    }

    public String newCollection(Caller caller) {
        return send(Requests.createCollection(caller, "Notes")).id();
    }

    /** Issues a key, and signs in with it. */
    public Caller newKey(Caller issuer, Scope scope, String agentId) {
        Secret secret = Secret.generate();
        send(new IssueKey(issuer, Ids.key(), secret.hash(), scope, agentId, null));
        return bean(KeyAuthenticator.class).authenticate(secret).orElseThrow();
    }

    /** Creates an agent in the default tenant, and gives an admin key that is bound to it. */
    public Caller newAgent(String id) {
        send(Requests.createAgent(Caller.ROOT, id));
        return newKey(Caller.ROOT, Scope.ADMIN, id);
    }

    public List<TrackedEventMessage<?>> events() {
        List<TrackedEventMessage<?>> events = new ArrayList<>();
        try (var stream = bean(EventLog.class).openStream(null)) {
            while (stream.hasNextAvailable()) {
                events.add(stream.nextAvailable());
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return events;
    }

    @Override
    public void close() {
        context.close();
    }
}
