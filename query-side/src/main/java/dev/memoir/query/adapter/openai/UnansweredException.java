package dev.memoir.query.adapter.openai;

import dev.memoir.query.port.embedding.EmbeddingException;

/** The endpoint did not answer in time, or the connection was lost. */
final class UnansweredException extends EmbeddingException {
    UnansweredException(String message) {
        super(message, null);
    }
}
