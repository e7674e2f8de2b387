package dev.memoir.command.port;

import java.io.IOException;
import java.util.Map;

/** A model that does a task on some data. Implementations are safe for concurrent use, and answer or fail in bounded time. */
public interface LanguageModel {
    /**
     * Asks once, and returns the whole answer, which nothing has checked.
     *
     * @throws IOException whose message completes "the LLM ...", and quotes neither the data nor the answer
     */
    String answer(String task, String data) throws IOException;

    /**
     * Asks for JSON, and tries again while the provider is busy or failing. Not every provider keeps to a schema, so the task
     * must describe the answer too, and the caller must check it.
     *
     * @throws IOException as {@link #answer(String, String)} does
     */
    default String answer(String task, String data, AnswerFormat format) throws IOException {
        return answer(task, data);
    }

    /** @param schema the JSON schema of the answer */
    record AnswerFormat(String name, Map<String, Object> schema, int maxTokens) {}

    /** The provider replied, but not with a whole answer. Asking again may help. */
    final class UnusableAnswerException extends IOException {
        public UnusableAnswerException(String message) {
            super(message);
        }
    }
}
