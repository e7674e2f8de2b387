package dev.memoir.query.adapter.openai;

import dev.memoir.query.port.embedding.EmbeddingException;

/** The endpoint refused what it was sent, and may take less of it. */
final class RefusedInputException extends EmbeddingException {

    RefusedInputException(String message) {
        super(message, null);
    }
}
