package dev.memoir.common.port;

import java.time.Duration;
import org.axonframework.common.transaction.TransactionManager;
import org.axonframework.eventhandling.tokenstore.TokenStore;

/** Claims that all nodes share, and that lapse within seconds unless their holder renews them. */
public record LeaseStore(TokenStore tokens, TransactionManager transactions) {
    public static final Duration LIFETIME = Duration.ofSeconds(5);
}
