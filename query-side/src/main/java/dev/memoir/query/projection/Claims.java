package dev.memoir.query.projection;

import java.util.function.Consumer;
import java.util.function.Function;
import org.axonframework.common.transaction.NoTransactionManager;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.eventhandling.tokenstore.inmemory.InMemoryTokenStore;

/**
 * Settles which node runs which segment of a projection. Only the token store's claims are used: positions are kept by
 * the read stores themselves.
 */
public record Claims(TokenStore tokens, TransactionManager transactions) {

    /** For a single process, whose claims should end with it. */
    public static Claims inMemory() {
        return new Claims(new InMemoryTokenStore(), NoTransactionManager.INSTANCE);
    }

    void run(Consumer<TokenStore> action) {
        transactions.executeInTransaction(() -> action.accept(tokens));
    }

    <T> T fetch(Function<TokenStore, T> action) {
        return transactions.fetchInTransaction(() -> action.apply(tokens));
    }
}
