package dev.memoir.server.collection;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.collection.DeleteCollection;
import dev.memoir.api.collection.GetCollection;
import dev.memoir.api.collection.GetCollectionStats;
import dev.memoir.api.collection.ListCollections;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.PageQuery;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.QueryString;
import org.jspecify.annotations.Nullable;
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
@RequestMapping(CollectionController.PATH)
class CollectionController {

    static final String PATH = "/v1/memory/collections";

    record DeleteOptions(
            @Nullable Boolean deleteMemories, @Nullable String reassignTo) {}

    @PostMapping
    ResponseEntity<CollectionView> create(Exchange exchange, @RequestBody NewCollection body) {
        CollectionView collection = exchange.write(body.command(exchange.caller()));
        return Replies.created(PATH, collection.id(), collection, collection.version());
    }

    @GetMapping
    ListCollections.Page list(Exchange exchange, @QueryString PageQuery page) {
        return exchange.ask(new ListCollections(exchange.caller(), page.paging()));
    }

    @GetMapping("/{id}")
    ResponseEntity<CollectionView> get(Exchange exchange, @PathVariable String id) {
        CollectionView collection = exchange.ask(new GetCollection(exchange.caller(), id));
        return Replies.versioned(collection, collection.version());
    }

    @GetMapping("/{id}/stats")
    GetCollectionStats.Stats stats(Exchange exchange, @PathVariable String id) {
        return exchange.ask(new GetCollectionStats(exchange.caller(), id));
    }

    @PatchMapping("/{id}")
    ResponseEntity<CollectionView> update(
            Exchange exchange, @PathVariable String id, @RequestBody CollectionChanges body) {
        CollectionView collection = exchange.write(body.command(exchange.caller(), id, exchange.expected()));
        return Replies.versioned(withMemoryCount(exchange, collection), collection.version());
    }

    @DeleteMapping("/{id}")
    Replies.Success delete(Exchange exchange, @PathVariable String id, @QueryString DeleteOptions options) {
        exchange.write(new DeleteCollection(
                exchange.caller(),
                id,
                exchange.expected(),
                requireNonNullElse(options.deleteMemories(), false),
                options.reassignTo()));
        return Replies.SUCCESS;
    }

    /** Adds the count, which only the query side knows. The update succeeds even if that query fails. */
    private static CollectionView withMemoryCount(Exchange exchange, CollectionView collection) {
        try {
            return collection.withMemoryCount(exchange.ask(new GetCollection(exchange.caller(), collection.id()))
                    .memoryCount());
        } catch (Refusal.Unavailable | Refusal.NotFound e) {
            exchange.markNotIndexed();
            return collection;
        }
    }
}
