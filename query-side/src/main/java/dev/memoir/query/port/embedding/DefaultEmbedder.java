package dev.memoir.query.port.embedding;

/** The default model, whichever model the server stores with. Weights that were trained on its vectors fit no other. */
public interface DefaultEmbedder {

    /** One vector of unit length. Throws {@code Refusal.Unavailable} if the model cannot be loaded or does not run. */
    float[] embed(String text);
}
