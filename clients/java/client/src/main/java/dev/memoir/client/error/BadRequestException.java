package dev.memoir.client.error;

/** 400 or 413: a value is missing, malformed or past a limit. */
public final class BadRequestException extends ApiException {

    public BadRequestException(Reply reply) {
        super(reply);
    }
}
