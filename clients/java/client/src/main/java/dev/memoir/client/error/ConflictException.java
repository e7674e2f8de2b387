package dev.memoir.client.error;

/** 409: the request contradicts what is stored. */
public final class ConflictException extends ApiException {

    public ConflictException(Reply reply) {
        super(reply);
    }
}
