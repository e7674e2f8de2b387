package dev.memoir.client.error;

/** 401: the key is unknown, revoked or expired. */
public final class UnauthorizedException extends ApiException {

    public UnauthorizedException(Reply reply) {
        super(reply);
    }
}
