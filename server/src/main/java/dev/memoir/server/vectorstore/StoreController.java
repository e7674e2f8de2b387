package dev.memoir.server.vectorstore;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.DeleteStore;
import dev.memoir.api.vectorstore.EmbedText;
import dev.memoir.api.vectorstore.ListStores;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.StoreView;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/memory")
class StoreController {

    record NewStore(@Nullable String storeName) {}

    record NameFilter(@Nullable String query) {}

    record Text(@AtMost(Limits.CONTENT_BYTES) @Nullable String content) {}

    record Created(String message) {}

    record Deleted(String message, int status) {}

    record Listed(
            String file,
            String displayName,
            long itemCount,
            @Nullable Integer dimension,
            Instant createdAt,
            Instant updatedAt,
            Instant lastAccessed) {

        static Listed of(StoreView store) {
            return new Listed(
                    store.name(),
                    store.name(),
                    store.itemCount(),
                    store.dimension(),
                    store.createdAt(),
                    store.updatedAt(),
                    store.lastAccessed());
        }
    }

    record Listing(List<Listed> files, int limit, int offset, boolean hasMore, long total) {}

    @PostMapping("/create")
    Created create(Exchange exchange, @RequestBody NewStore body) {
        StoreName name = NamespaceHeader.store(exchange, requireNonNullElse(body.storeName(), ""));
        exchange.write(new CreateStore(exchange.caller(), Ids.store(), name));
        return new Created("Store created successfully");
    }

    @GetMapping("/query")
    Listing list(Exchange exchange, @QueryString NameFilter name, @QueryString StorePaging page) {
        String namespace = NamespaceHeader.of(exchange);
        Paging paging = page.paging();
        ListStores.Page stores = exchange.ask(
                new ListStores(exchange.caller(), namespace, requireNonNullElse(name.query(), ""), paging));
        return new Listing(
                stores.items().stream().map(Listed::of).toList(),
                paging.limit(),
                paging.offset(),
                stores.hasMore(),
                stores.total());
    }

    @DeleteMapping("/{store}")
    Deleted delete(Exchange exchange, @PathVariable String store) {
        exchange.write(new DeleteStore(exchange.caller(), NamespaceHeader.store(exchange, store)));
        return new Deleted("Store deleted successfully", 200);
    }

    @PostMapping("/embeddings")
    EmbedText.Embedded embed(Exchange exchange, @RequestBody Text body) {
        NamespaceHeader.of(exchange);
        if (body.content() == null || body.content().isBlank()) {
            throw new Refusal.Invalid("content", "Content is required");
        }
        return exchange.ask(new EmbedText(exchange.caller(), body.content()));
    }
}
