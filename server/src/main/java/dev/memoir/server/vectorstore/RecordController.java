package dev.memoir.server.vectorstore;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.vectorstore.DeleteRecord;
import dev.memoir.api.vectorstore.ListRecords;
import dev.memoir.api.vectorstore.PutRecord;
import dev.memoir.api.vectorstore.SearchByText;
import dev.memoir.api.vectorstore.SearchByVector;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.SuppliedVector;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.http.Replies;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.QueryString;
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
@RequestMapping("/api/memory/{store}")
class RecordController {

    private static final int DEFAULT_TOP_K = 5;

    record TextSearch(
            @Nullable String embeddingSearch, @Nullable Integer topK) {}

    record VectorSearch(
            @AtMost(SuppliedVector.MAX_BYTES) @Nullable JsonText embedding,
            @Nullable Integer topK) {}

    record Deleted(String message) {}

    @GetMapping("/records")
    RecordPage listOrSearch(
            Exchange exchange,
            @PathVariable String store,
            @QueryString TextSearch search,
            @QueryString StorePaging page) {
        StoreName name = NamespaceHeader.store(exchange, store);
        String text = search.embeddingSearch();
        if (text == null || text.isEmpty()) {
            return RecordPage.listed(exchange.ask(new ListRecords(exchange.caller(), name, page.paging())));
        }
        int topK = requireNonNullElse(search.topK(), DEFAULT_TOP_K);
        return RecordPage.found(exchange.ask(new SearchByText(exchange.caller(), name, text, topK)), text);
    }

    @PostMapping("/search")
    RecordPage search(Exchange exchange, @PathVariable String store, @RequestBody VectorSearch body) {
        SearchByVector query = new SearchByVector(
                exchange.caller(),
                NamespaceHeader.store(exchange, store),
                new SuppliedVector(Check.present("embedding", body.embedding())),
                requireNonNullElse(body.topK(), DEFAULT_TOP_K));
        return RecordPage.found(exchange.ask(query), null);
    }

    @PostMapping("/records")
    Replies.Success put(Exchange exchange, @PathVariable String store, @RequestBody NewRecord body) {
        PutRecord.Put put = exchange.send(
                new PutRecord(exchange.caller(), NamespaceHeader.store(exchange, store), Ids.record(), body.body()));
        exchange.awaitVisible(List.of(put.stream()));
        return Replies.SUCCESS;
    }

    @DeleteMapping("/records/{recordId}")
    Deleted delete(Exchange exchange, @PathVariable String store, @PathVariable String recordId) {
        exchange.write(new DeleteRecord(exchange.caller(), NamespaceHeader.store(exchange, store), recordId));
        return new Deleted("Record deleted successfully");
    }
}
