package dev.memoir.server.conversation;

import dev.memoir.api.caller.Scope;
import dev.memoir.api.conversation.ListConversations;
import dev.memoir.api.conversation.ListMessages;
import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.server.memory.MemoryBatches;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.input.QueryString;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/memory")
class ConversationController {

    record Owners(@Nullable String agentId, @Nullable String userId) {}

    record Deleted(int deletedCount) {}

    @PostMapping("/messages")
    @ResponseStatus(HttpStatus.CREATED)
    NewMessages.Added add(Exchange exchange, @RequestBody NewMessages body) {
        return body.add(exchange);
    }

    @GetMapping("/conversations")
    ListConversations.Page list(Exchange exchange, @QueryString Owners owners, @QueryString PageQuery page) {
        return exchange.ask(new ListConversations(exchange.caller(), owners.agentId(), owners.userId(), page.paging()));
    }

    @GetMapping("/conversations/{id}/messages")
    MemoryPage messages(
            Exchange exchange, @PathVariable String id, @QueryString Owners owners, @QueryString PageQuery page) {
        return exchange.ask(new ListMessages(exchange.caller(), id, owners.agentId(), owners.userId(), page.paging()));
    }

    /** Deletes the messages a page at a time, so that a long conversation does not hold the write lock for long. */
    @DeleteMapping("/conversations/{id}")
    Deleted delete(Exchange exchange, @PathVariable String id, @QueryString Owners owners) {
        exchange.caller().require(Scope.WRITE);
        List<List<String>> batches = new ArrayList<>();
        int listed = 0;
        for (boolean more = true; more; ) {
            int offset = listed;
            MemoryPage page =
                    MemoryBatches.largestPage(limit -> messages(exchange, id, owners, new PageQuery(limit, offset)));
            batches.addAll(MemoryBatches.idsOf(page));
            listed += page.items().size();
            more = page.hasMore() && !page.items().isEmpty();
            exchange.reservation().releaseRows(0);
        }
        int deleted = 0;
        for (List<String> ids : batches) {
            deleted +=
                    exchange.write(new DeleteMemories(exchange.caller(), ids)).count();
        }
        return new Deleted(deleted);
    }
}
