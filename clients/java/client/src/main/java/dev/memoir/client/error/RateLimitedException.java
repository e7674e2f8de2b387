package dev.memoir.client.error;

/** 429: the key has made too many requests. */
public final class RateLimitedException extends ApiException {

    public RateLimitedException(Reply reply) {
        super(reply);
    }
}
