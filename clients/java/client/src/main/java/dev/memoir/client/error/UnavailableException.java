package dev.memoir.client.error;

/** 503: the server cannot answer for now. */
public final class UnavailableException extends ApiException {

    public UnavailableException(Reply reply) {
        super(reply);
    }
}
