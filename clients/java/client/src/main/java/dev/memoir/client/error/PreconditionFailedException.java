package dev.memoir.client.error;

/** 412: the thing is at another version, or the key already has a value. */
public final class PreconditionFailedException extends ApiException {

    public PreconditionFailedException(Reply reply) {
        super(reply);
    }
}
