package dev.memoir.server.memory;

import dev.memoir.api.memory.DeleteMemories;
import dev.memoir.api.memory.DeleteMemory;
import dev.memoir.api.memory.GetMemory;
import dev.memoir.api.memory.ListMemories;
import dev.memoir.api.memory.MemoryPage;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.PeekMemory;
import dev.memoir.api.memory.RestoreMemory;
import dev.memoir.api.memory.StoreMemories;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.http.AsOf;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(MemoryController.PATH)
class MemoryController {

    static final String PATH = "/v1/memory/memories";

    record StoredBatch(int created, List<MemoryView> memories) {}

    record MemoryIds(@AtMost(Limits.IDS) @Nullable List<String> memoryIds) {}

    record Deleted(int deletedCount) {}

    /** @param peek whether to read without counting an access, which leaves the memory in its tier */
    record ReadOptions(@Nullable Boolean peek) {}

    @PostMapping
    ResponseEntity<MemoryView> store(Exchange exchange, @RequestBody NewMemory body) {
        MemoryView memory = exchange.write(new StoreMemory(exchange.caller(), body.draft()), List::of);
        return Replies.created(PATH, memory.id(), memory, memory.version());
    }

    @PostMapping("/batch")
    @ResponseStatus(HttpStatus.CREATED)
    StoredBatch storeBatch(Exchange exchange, @RequestBody NewBatch body) {
        StoreMemories.Stored stored =
                exchange.write(new StoreMemories(exchange.caller(), body.drafts()), StoreMemories.Stored::memories);
        return new StoredBatch(stored.memories().size(), stored.memories());
    }

    @GetMapping
    MemoryPage list(Exchange exchange, @QueryString FilterFields filters, @QueryString PageQuery page) {
        return exchange.ask(new ListMemories(exchange.caller(), filters.filter(), page.paging()));
    }

    @GetMapping("/{id}")
    ResponseEntity<MemoryView> get(
            Exchange exchange, @PathVariable String id, @QueryString AsOf when, @QueryString ReadOptions options) {
        MemoryView memory = exchange.ask(
                Boolean.TRUE.equals(options.peek()) && when.asOf() == null
                        ? new PeekMemory(exchange.caller(), id)
                        : new GetMemory(exchange.caller(), id, when.asOf()));
        return Replies.versioned(memory, memory.version());
    }

    @PatchMapping("/{id}")
    ResponseEntity<MemoryView> update(Exchange exchange, @PathVariable String id, @RequestBody MemoryChanges body) {
        MemoryView memory =
                exchange.write(new UpdateMemory(exchange.caller(), id, exchange.expected(), body.patch()), List::of);
        return Replies.versioned(withUsage(exchange, memory), memory.version());
    }

    @DeleteMapping("/{id}")
    Replies.Success delete(Exchange exchange, @PathVariable String id) {
        exchange.write(new DeleteMemory(exchange.caller(), id, exchange.expected()));
        return Replies.SUCCESS;
    }

    @PostMapping("/{id}/restore")
    ResponseEntity<MemoryView> restore(Exchange exchange, @PathVariable String id) {
        MemoryView memory = exchange.write(new RestoreMemory(exchange.caller(), id), List::of);
        return Replies.versioned(memory, memory.version());
    }

    @PostMapping("/delete-many")
    Deleted deleteMany(Exchange exchange, @RequestBody MemoryIds body) {
        return new Deleted(
                exchange.write(new DeleteMemories(exchange.caller(), Check.present("memoryIds", body.memoryIds())))
                        .count());
    }

    /** Adds the tier and the accesses, which only the query side knows. The update succeeds even if that fails. */
    private static MemoryView withUsage(Exchange exchange, MemoryView written) {
        try {
            MemoryView read = exchange.ask(new PeekMemory(exchange.caller(), written.id()));
            return written.used(
                    read.version() == written.version() ? read.tier() : written.tier(),
                    read.accessCount(),
                    read.lastAccessedAt());
        } catch (Refusal.NotFound expiredOrNotYetShown) {
            return written;
        } catch (Refusal.Unavailable down) {
            exchange.markNotIndexed();
            return written;
        }
    }
}
