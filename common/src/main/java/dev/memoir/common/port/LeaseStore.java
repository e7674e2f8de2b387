package dev.memoir.common.port;

import java.time.Duration;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;

/** An Axon token store that all nodes share, whose claims expire within seconds unless they are renewed. */
public record LeaseStore(TokenStore tokens, TransactionManager transactions) {
    public static final Duration LIFETIME = Duration.ofSeconds(5);
}
