package dev.memoir.query.config;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingModel;
import java.util.List;

/** An embedder with the calibration that was measured on it. */
record CalibratedEmbedder(Embedder embedder, EmbeddingModel model) implements Embedder {

    static Embedder measure(Embedder embedder) {
        Calibration measured = CalibrationSamples.builtIn().through(embedder).calibration();
        EmbeddingModel model = embedder.model();
        return new CalibratedEmbedder(
                embedder, new EmbeddingModel(model.name(), model.fingerprint(), model.dimension(), measured));
    }

    @Override
    public int batchSize() {
        return embedder.batchSize();
    }

    @Override
    public int parallelism() {
        return embedder.parallelism();
    }

    @Override
    public boolean inProcess() {
        return embedder.inProcess();
    }

    @Override
    public List<List<float[]>> embedPassages(List<String> texts) {
        return embedder.embedPassages(texts);
    }

    @Override
    public float[] embedQuestion(String text) {
        return embedder.embedQuestion(text);
    }

    @Override
    public void close() {
        embedder.close();
    }
}
