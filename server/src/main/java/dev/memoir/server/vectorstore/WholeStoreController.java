package dev.memoir.server.vectorstore;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.vectorstore.RecordBody;
import dev.memoir.api.vectorstore.RecordView;
import dev.memoir.api.vectorstore.ScanRecords;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.server.runtime.http.Exchange;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Streams all of a store's records, so that its size is not bounded by the heap. */
@RestController
class WholeStoreController {

    record Item(@JsonUnwrapped RecordBody body, Instant createdAt, Instant updatedAt) {}

    private final JsonMapper json;

    WholeStoreController(JsonMapper json) {
        this.json = json;
    }

    /** A failure midway leaves the JSON array unclosed, so that a partial reply cannot pass for a complete one. */
    @GetMapping("/api/memory/{store}")
    void read(Exchange exchange, @PathVariable String store, HttpServletResponse response) throws IOException {
        StoreName name = NamespaceHeader.store(exchange, store);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        OutputStream out = response.getOutputStream();
        out.write('[');
        ScanRecords.Cursor cursor = null;
        do {
            cursor = write(exchange.ask(new ScanRecords(exchange.caller(), name, cursor)), cursor == null, out);
            exchange.reservation().releaseRows(0);
        } while (cursor != null);
        out.write(']');
    }

    private ScanRecords.@Nullable Cursor write(ScanRecords.Batch batch, boolean firstBatch, OutputStream out)
            throws IOException {
        boolean first = firstBatch;
        for (RecordView record : batch.items()) {
            if (!first) {
                out.write(',');
            }
            out.write(json.writeValueAsBytes(new Item(record.body(), record.createdAt(), record.updatedAt())));
            first = false;
        }
        return batch.next();
    }
}
