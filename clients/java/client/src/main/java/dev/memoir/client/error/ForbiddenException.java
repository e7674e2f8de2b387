package dev.memoir.client.error;

/** 403: the key's scope, agent or user does not reach this far, or a quota is used up. */
public final class ForbiddenException extends ApiException {

    public ForbiddenException(Reply reply) {
        super(reply);
    }
}
