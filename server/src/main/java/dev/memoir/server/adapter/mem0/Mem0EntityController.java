package dev.memoir.server.adapter.mem0;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.context.BuildContext;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.user.GetUser;
import dev.memoir.api.user.UserView;
import dev.memoir.api.value.Paging;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.QueryString;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** The account, and all that belongs to one user, agent, app or run. */
@RestController
@RequestMapping("/mem0")
class Mem0EntityController {

    @JsonNaming(SnakeCaseStrategy.class)
    record Account(String status, String orgId, String projectId, String userEmail) {}

    record DeleteScope(
            @JsonUnwrapped EntityIds ids,
            @Nullable String filters,
            @JsonUnwrapped ClientFields client) {}

    /** @param summary the context for a prompt */
    record Profile(String summary, List<String> facts) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record UserProfile(
            Profile profile,
            String status,
            EntityType entityType,
            String entityId,
            Instant updatedAt,
            int generationCount) {}

    private final BulkDeletion deletion;

    Mem0EntityController(BulkDeletion deletion) {
        this.deletion = deletion;
    }

    /** The clients may report {@code user_email} to their maker, so it is the same everywhere and is no address. */
    @GetMapping("/v1/ping/")
    Account ping(@QueryString ClientFields client) {
        return new Account("ok", "memoir", "default", "memoir.invalid");
    }

    @GetMapping("/v1/entities/")
    Mem0Page<Mem0Entity> list(Exchange exchange, @QueryString Mem0Page.Wanted page, @QueryString ClientFields client) {
        List<Mem0Entity> all = Mem0Entity.all(exchange);
        if (!page.isGiven()) {
            return new Mem0Page<>(all.size(), null, null, all);
        }
        Paging paging = page.paging();
        return Mem0Page.of(
                all.stream().skip(paging.offset()).limit(paging.limit()).toList(), all.size(), paging);
    }

    @DeleteMapping("/v1/memories/")
    Mem0MemoryController.Done deleteMemories(Exchange exchange, @QueryString DeleteScope scope) {
        FilterReader reader = new FilterReader()
                .ids(scope.ids())
                .filters(scope.filters() == null ? null : PythonLiteral.asJson(scope.filters()));
        if (!reader.isScoped()) {
            throw EntityIds.noneGiven();
        }
        return reader.namesOnlyOwners()
                ? delete(exchange, reader.condition())
                : new Mem0MemoryController.Done(
                        "Deleted " + deletion.deleteListed(exchange.caller(), reader.condition()) + " memories");
    }

    /** An agent itself stays, with its keys and its key-value entries. */
    @DeleteMapping({"/v1/entities/{type}/{name}/", "/v2/entities/{type}/{name}/"})
    Mem0MemoryController.Done deleteEntity(
            Exchange exchange, @PathVariable String type, @PathVariable String name, @QueryString ClientFields client) {
        EntityType known = EntityType.withField(type + "_id")
                .orElseThrow(() -> new Refusal.Invalid("type", "The type of an entity is user, agent, app or run"));
        return delete(exchange, known.among(List.of(name)));
    }

    @GetMapping("/v2/entities/user/{id}/profile/")
    UserProfile profile(Exchange exchange, @PathVariable String id, @QueryString ClientFields client) {
        UserView user = exchange.ask(new GetUser(exchange.caller(), id, null));
        BuildContext.PromptContext known = exchange.ask(new BuildContext(
                exchange.caller(), MemoryFilter.NONE.withUserId(id), null, BuildContext.DEFAULT_TOKENS));
        return new UserProfile(
                new Profile(
                        known.context(),
                        known.memories().stream().map(MemoryView::content).toList()),
                known.memories().isEmpty() ? "insufficient_data" : "succeeded",
                EntityType.USER,
                id,
                user.lastSeenAt(),
                1);
    }

    private Mem0MemoryController.Done delete(Exchange exchange, Condition condition) {
        return new Mem0MemoryController.Done(
                "Deleted " + deletion.deleteWithMessages(exchange.caller(), condition) + " memories and messages");
    }
}
