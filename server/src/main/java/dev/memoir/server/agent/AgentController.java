package dev.memoir.server.agent;

import dev.memoir.api.agent.AgentView;
import dev.memoir.api.agent.DeleteAgent;
import dev.memoir.api.agent.GetAgent;
import dev.memoir.api.agent.ListAgents;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.QueryString;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(AgentController.PATH)
class AgentController {

    static final String PATH = "/v1/memory/agents";

    @PostMapping
    ResponseEntity<AgentView> create(Exchange exchange, @RequestBody NewAgent body) {
        AgentView agent = exchange.write(body.command(exchange.caller()));
        return Replies.created(PATH, agent.id(), agent, agent.version());
    }

    @GetMapping
    ListAgents.Page list(Exchange exchange, @QueryString PageQuery page) {
        return exchange.ask(new ListAgents(exchange.caller(), page.paging()));
    }

    @GetMapping("/{id}")
    ResponseEntity<AgentView> get(Exchange exchange, @PathVariable String id) {
        AgentView agent = exchange.ask(new GetAgent(exchange.caller(), id));
        return Replies.versioned(agent, agent.version());
    }

    @PatchMapping("/{id}")
    ResponseEntity<AgentView> update(Exchange exchange, @PathVariable String id, @RequestBody AgentChanges body) {
        AgentView agent = exchange.write(body.command(exchange.caller(), id, exchange.expected()));
        return Replies.versioned(agent, agent.version());
    }

    @DeleteMapping("/{id}")
    Replies.Success delete(Exchange exchange, @PathVariable String id) {
        exchange.write(new DeleteAgent(exchange.caller(), id, exchange.expected()));
        return Replies.SUCCESS;
    }
}
