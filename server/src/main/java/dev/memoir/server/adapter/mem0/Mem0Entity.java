package dev.memoir.server.adapter.mem0;

import dev.memoir.api.agent.ListAgents;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.conversation.ListConversations;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.user.ListUsers;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.server.runtime.http.Exchange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A user, an agent, an app or a run that some memory belongs to. */
@JsonNaming(SnakeCaseStrategy.class)
record Mem0Entity(String id, String name, EntityType type, Instant createdAt, Instant updatedAt) {

    /** All of them, since the clients delete what one reply lists and then report that everything is gone. */
    static List<Mem0Entity> all(Exchange exchange) {
        Caller caller = exchange.caller();
        UnpagedList<Mem0Entity> all =
                new UnpagedList<>("Read them in pages at /v1/memory/users, /agents and /conversations");
        Consumer<Mem0Entity> add = entity -> all.add(entity, 2 * entity.name().length());
        UnpagedList.forEach(
                paging -> exchange.ask(new ListUsers(caller, null, "", paging)).items(),
                user -> add.accept(of(EntityType.USER, user.id(), user.firstSeenAt(), user.lastSeenAt())));
        UnpagedList.forEach(
                paging -> exchange.ask(new ListAgents(caller, paging)).items(),
                agent -> latest(exchange, EntityType.AGENT.among(List.of(agent.id())))
                        .ifPresent(memory ->
                                add.accept(of(EntityType.AGENT, agent.id(), agent.createdAt(), memory.updatedAt()))));
        apps(exchange).forEach(add);
        Set<String> runs = new HashSet<>(Set.of(EntityType.NO_RUN));
        UnpagedList.forEach(
                paging -> exchange.ask(new ListConversations(caller, null, null, paging))
                        .items(),
                run -> {
                    if (runs.add(run.id())) {
                        add.accept(of(EntityType.RUN, run.id(), run.startedAt(), run.lastMessageAt()));
                    }
                });
        return all.items();
    }

    /** Nothing lists apps, so each is found by asking for a memory of none that was found before. */
    private static List<Mem0Entity> apps(Exchange exchange) {
        List<Mem0Entity> apps = new ArrayList<>();
        ArrayNode seen = JsonNodeFactory.instance.arrayNode();
        while (true) {
            Condition another = Condition.all(
                    List.of(EntityType.APP.isSet(), MetadataConditions.of(List.of(AppId.KEY), "nin", seen)));
            MemoryView memory = latest(exchange, another).orElse(null);
            if (memory == null) {
                return apps;
            }
            JsonNode id = JsonMapper.shared().readTree(memory.metadata().text()).required(AppId.KEY);
            if (seen.size() == Limits.IDS || seen.valueStream().anyMatch(id::equals)) {
                throw new Refusal.Invalid(
                        null, "There are more than " + Limits.IDS + " apps, which is too many to list");
            }
            seen.add(id);
            if (id.isString()) {
                apps.add(of(EntityType.APP, id.stringValue(), memory.createdAt(), memory.updatedAt()));
            }
        }
    }

    private static Optional<MemoryView> latest(Exchange exchange, Condition condition) {
        MemoryFilter filter = MemoryFilter.NONE.withCondition(condition).withTiers(EnumSet.allOf(Tier.class));
        return exchange.ask(new ListMemories(exchange.caller(), filter, new Paging(1, 0))).items().stream()
                .findFirst();
    }

    private static Mem0Entity of(EntityType type, String name, Instant first, Instant last) {
        return new Mem0Entity(name, name, type, first, last);
    }
}
