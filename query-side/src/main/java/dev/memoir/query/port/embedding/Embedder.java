package dev.memoir.query.port.embedding;

import java.util.List;
import java.util.function.Supplier;

/**
 * A model that turns text into vectors of unit length, so that a dot product is a cosine. Implementations are safe for
 * concurrent use, work on the calling thread, and give the same text the same vectors whatever it is embedded with.
 */
public interface Embedder extends AutoCloseable {

    /** Says which model this is. Vectors of two models are never compared. */
    EmbeddingModel model();

    /**
     * Puts the cosines of this text with others on the common scale, which depends on how well the model reads its
     * language.
     *
     * @throws EmbeddingException if the model had to be measured for that, and did not answer
     */
    default Calibration calibrationFor(String text) {
        return model().calibration();
    }

    /** How many texts one call of {@link #embedPassages} should carry: 1 in process, more over a network. */
    int batchSize();

    /** How many calls of {@link #embedPassages} are worth running side by side. */
    int parallelism();

    /** Whether its work takes this machine's cores from everything else. */
    default boolean inProcess() {
        return false;
    }

    /**
     * Embeds texts for storing. A text longer than the model's window is split into overlapping passages.
     *
     * @return for each text, in order, one vector for each of its passages; never none
     * @throws EmbeddingException if the vectors cannot be had
     */
    List<List<float[]>> embedPassages(List<String> texts);

    /**
     * Cuts the work on one text into steps that each call the model once, so that other texts can be embedded between
     * them. In order, their vectors are those of {@link #embedPassages}.
     */
    default List<Supplier<List<float[]>>> stepsFor(String text) {
        return List.of(() -> embedPassages(List.of(text)).get(0));
    }

    /**
     * Embeds a question as one vector, while a caller waits. A question longer than the window gets the mean of its
     * passages.
     *
     * @throws EmbeddingException if the vector cannot be had
     */
    float[] embedQuestion(String text);

    @Override
    void close();
}
