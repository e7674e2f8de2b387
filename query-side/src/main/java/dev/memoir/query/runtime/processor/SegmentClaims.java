package dev.memoir.query.runtime.processor;

import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.eventhandling.tokenstore.inmemory.InMemoryTokenStore;

/**
 * Decides which node runs which of a processor's segments, of which it starts with {@code segments}. Only the token
 * store's claims are used: the read stores keep their own positions.
 */
public record SegmentClaims(TokenStore tokens, TransactionManager transactions, int segments) {

    /** The most segments of one processor that a node can run. */
    public static final int MAX_SEGMENTS = 16;

    /** For a single process, whose claims should end with it. */
    public static SegmentClaims inMemory() {
        return new SegmentClaims(new InMemoryTokenStore(), NoTransactionManager.INSTANCE, 1);
    }

    /** Whether other nodes may compete. */
    public boolean shared() {
        return !(tokens instanceof InMemoryTokenStore);
    }

    void run(Consumer<TokenStore> action) {
        transactions.executeInTransaction(() -> action.accept(tokens));
    }

    <T> T fetch(Function<TokenStore, T> action) {
        return transactions.fetchInTransaction(() -> action.apply(tokens));
    }
}
