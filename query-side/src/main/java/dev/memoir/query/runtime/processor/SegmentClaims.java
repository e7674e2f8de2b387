package dev.memoir.query.runtime.processor;

import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.eventhandling.tokenstore.inmemory.InMemoryTokenStore;

/**
 * Settles which node runs which segment of a projection. Only the token store's claims are used: positions are kept by
 * the read stores themselves.
 *
 * @param segments into how many shares a projection is split when it first runs
 */
public record SegmentClaims(TokenStore tokens, TransactionManager transactions, int segments) {

    /** That one node can run of each projection. */
    public static final int MOST_SEGMENTS = 16;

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
