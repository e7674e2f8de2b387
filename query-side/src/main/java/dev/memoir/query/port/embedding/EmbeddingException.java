package dev.memoir.query.port.embedding;

import org.jspecify.annotations.Nullable;

/** Vectors could not be had. The message is for the operator, and holds none of the text that was to be embedded. */
public class EmbeddingException extends RuntimeException {

    public EmbeddingException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
