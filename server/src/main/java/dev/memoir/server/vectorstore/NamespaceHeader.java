package dev.memoir.server.vectorstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.server.runtime.http.Exchange;
import java.util.stream.Stream;

/** Reads the header that names a namespace of vector stores, by its documented name or the published client's. */
final class NamespaceHeader {

    private static final String HEADER = "database-id-hash";

    private NamespaceHeader() {}

    static String of(Exchange exchange) {
        return Stream.of(HEADER, "X-Database-Id")
                .flatMap(name -> Stream.ofNullable(exchange.header(name)))
                .filter(value -> !value.isBlank())
                .findFirst()
                .orElseThrow(() -> new Refusal.Unauthorized(
                        "Send the header '" + HEADER + "'. Any value will do: it names a namespace of stores"));
    }

    static StoreName store(Exchange exchange, String name) {
        return new StoreName(of(exchange), name);
    }
}
