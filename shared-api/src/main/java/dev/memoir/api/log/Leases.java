package dev.memoir.api.log;

import java.time.Duration;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;

/** Claims that all nodes share, and that lapse within seconds unless their holder renews them. */
public record Leases(TokenStore tokens, TransactionManager transactions) {
    public static final Duration LIFETIME = Duration.ofSeconds(5);
}
