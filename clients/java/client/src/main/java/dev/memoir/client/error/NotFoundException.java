package dev.memoir.client.error;

/** 404: there is no such thing. */
public final class NotFoundException extends ApiException {

    public NotFoundException(Reply reply) {
        super(reply);
    }
}
