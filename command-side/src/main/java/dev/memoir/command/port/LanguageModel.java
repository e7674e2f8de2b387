package dev.memoir.command.port;

import java.io.IOException;

/** A model that does a task on some data. Implementations are safe for concurrent use, and answer or fail in bounded time. */
public interface LanguageModel {
    /**
     * Returns the whole answer, which nothing has checked.
     *
     * @throws IOException whose message completes "the LLM ...", and quotes neither the data nor the answer
     */
    String answer(String task, String data) throws IOException;
}
