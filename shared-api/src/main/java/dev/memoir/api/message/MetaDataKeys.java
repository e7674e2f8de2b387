package dev.memoir.api.message;

/** The names in a message's metadata. */
public final class MetaDataKeys {

    /** On every event: the tenant's id. */
    public static final String TENANT = "tenant";

    /** On every event: the id of the key, or the name of the saga, that caused it. */
    public static final String ACTOR = "actor";

    /** On every event, and on a command that came from a request: a generated id that they share. */
    public static final String CORRELATION_ID = "correlationId";

    /** On a command only: a digest of the caller's idempotency key. A repeat returns the first result. */
    public static final String IDEMPOTENCY_KEY = "idempotencyKey";

    /** Beside {@link #IDEMPOTENCY_KEY}: a digest of the request, which tells a retry from a key that is reused. */
    public static final String REQUEST_DIGEST = "requestDigest";

    /** On a command's result, if it added events whose positions are known: its {@code LoggedEvents}. */
    public static final String LOGGED_EVENTS = "loggedEvents";

    private MetaDataKeys() {}
}
