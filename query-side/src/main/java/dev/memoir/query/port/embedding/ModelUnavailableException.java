package dev.memoir.query.port.embedding;

import org.jspecify.annotations.Nullable;

/** There is no model to start with. The message says why and what the operator can do, and needs no stack trace. */
public final class ModelUnavailableException extends RuntimeException {

    private static final String CHOICES = """

            The choices:
              MEMOIR_EMBEDDING_MODEL  a Hugging Face name, or a folder that holds model.onnx and tokenizer.json
              MEMOIR_EMBEDDING_URL    an OpenAI-compatible endpoint, such as http://localhost:11434/v1
              HF_ENDPOINT, HF_HOME    a mirror of the hub, or a cache that already holds the model""";

    public ModelUnavailableException(String model, String reason, @Nullable Throwable cause) {
        super("Cannot use the embedding model " + model + ": " + reason + CHOICES, cause);
    }
}
