package dev.memoir.server.user;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.user.GetUser;
import dev.memoir.api.user.ListUsers;
import dev.memoir.api.user.UserView;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.input.QueryString;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/memory/users")
class UserController {

    record AgentQuery(@Nullable String agentId) {}

    record IdPrefix(@Nullable String q) {}

    @GetMapping
    ListUsers.Page list(
            Exchange exchange,
            @QueryString AgentQuery agent,
            @QueryString IdPrefix prefix,
            @QueryString PageQuery page) {
        return exchange.ask(
                new ListUsers(exchange.caller(), agent.agentId(), requireNonNullElse(prefix.q(), ""), page.paging()));
    }

    @GetMapping("/{id}")
    UserView get(Exchange exchange, @PathVariable String id, @QueryString AgentQuery agent) {
        return exchange.ask(new GetUser(exchange.caller(), id, agent.agentId()));
    }
}
