package dev.memoir.query.config;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingModel;
import java.util.List;
import java.util.function.Supplier;

/** An embedder with its calibration for English, and those that are measured on it for other languages. */
record CalibratedEmbedder(Embedder embedder, EmbeddingModel model, LanguageCalibrations languages) implements Embedder {

    /** For a model whose calibration for English is known. */
    static Embedder of(Embedder embedder) {
        return new CalibratedEmbedder(
                embedder,
                embedder.model(),
                new LanguageCalibrations(embedder, embedder.model().calibration()));
    }

    static Embedder measure(Embedder embedder) {
        Calibration measured = CalibrationSamples.builtIn().through(embedder).calibration();
        EmbeddingModel model = embedder.model();
        return new CalibratedEmbedder(
                embedder,
                new EmbeddingModel(model.name(), model.fingerprint(), model.dimension(), measured),
                new LanguageCalibrations(embedder, measured));
    }

    @Override
    public Calibration calibrationFor(String text) {
        return languages.of(text);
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
    public List<Supplier<List<float[]>>> stepsFor(String text) {
        return embedder.stepsFor(text);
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
