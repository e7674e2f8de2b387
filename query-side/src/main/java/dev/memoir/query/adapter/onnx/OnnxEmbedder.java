package dev.memoir.query.adapter.onnx;

import ai.onnxruntime.OrtException;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingException;
import dev.memoir.query.port.embedding.EmbeddingModel;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.ModelFingerprint;
import dev.memoir.query.port.embedding.Pooling;
import dev.memoir.query.port.embedding.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** Embeds in this process. Each call uses one core, so callers run as many side by side as there are cores. */
public final class OnnxEmbedder implements Embedder {

    private final String questionPrefix;
    private final String passagePrefix;
    private final int window;
    private final Pooling pooling;
    private final PassageTokenizer tokenizer;
    private final OnnxTransformer transformer;
    private final OutputModules modules;
    private final EmbeddingModel model;

    /** Freeing native memory under a running inference would crash the process. */
    private final ReadWriteLock use = new ReentrantReadWriteLock();

    private boolean closed;

    /** Loads the model and tries it once. An {@code IOException} tells the operator what is wrong with the files. */
    public OnnxEmbedder(ModelFiles files, EmbeddingSettings settings, Calibration calibration) throws IOException {
        OnnxModelConfig config = new OnnxModelConfig(files);
        Pooling asked = settings.pooling();
        questionPrefix = settings.questionPrefixOrEmpty();
        passagePrefix = settings.passagePrefixOrEmpty();
        window = config.window(settings.window());
        pooling = asked != null ? asked : config.pooling();
        Path weights = config.weights();
        String identity = config.identity();
        tokenizer = new PassageTokenizer(config.tokenizer());
        try {
            transformer = new OnnxTransformer(weights);
        } catch (IOException e) {
            tokenizer.close();
            throw e;
        }
        try {
            modules = transformer.poolsByItself() ? OutputModules.NONE : OutputModules.of(files, config);
        } catch (IOException e) {
            close();
            throw e;
        }
        String fingerprint = ModelFingerprint.of(identity + modules.identity(), window, pooling, passagePrefix);
        model = new EmbeddingModel(settings.modelOrDefault(), fingerprint, tryOut(), calibration);
    }

    private int tryOut() throws IOException {
        if (Math.min(tokenizer.room(questionPrefix, window), tokenizer.room(passagePrefix, window)) < window / 2) {
            close();
            throw new IOException("a prefix takes more than half of its window.");
        }
        try {
            return embedQuestion("Is this working?").length;
        } catch (EmbeddingException e) {
            close();
            throw new IOException("it loads, but does not run. " + e.getMessage(), e);
        }
    }

    @Override
    public EmbeddingModel model() {
        return model;
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public int parallelism() {
        return Runtime.getRuntime().availableProcessors();
    }

    @Override
    public boolean inProcess() {
        return true;
    }

    @Override
    public List<List<float[]>> embedPassages(List<String> texts) {
        return texts.stream().map(text -> embed(passagePrefix, text)).toList();
    }

    @Override
    public List<Supplier<List<float[]>>> stepsFor(String text) {
        return whileOpen(() -> tokenizer.passages(passagePrefix, text, window)).stream()
                .<Supplier<List<float[]>>>map(ids -> () -> List.of(embed(ids)))
                .toList();
    }

    @Override
    public float[] embedQuestion(String text) {
        return Vectors.mean(embed(questionPrefix, text));
    }

    private List<float[]> embed(String prefix, String text) {
        return whileOpen(() -> tokenizer.passages(prefix, text, window)).stream()
                .map(this::embed)
                .toList();
    }

    private float[] embed(long[] ids) {
        return whileOpen(() -> transformer.embed(ids, pooling, modules));
    }

    private <T> T whileOpen(NativeCall<T> call) {
        use.readLock().lock();
        try {
            if (closed) {
                throw new EmbeddingException("The model has been closed", null);
            }
            return call.run();
        } catch (OrtException e) {
            // Its message may quote a token's id, which is a piece of the text.
            throw new EmbeddingException("ONNX Runtime failed with " + e.getCode(), null);
        } finally {
            use.readLock().unlock();
        }
    }

    @Override
    public void close() {
        use.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                tokenizer.close();
                transformer.close();
            }
        } finally {
            use.writeLock().unlock();
        }
    }

    private interface NativeCall<T> {
        T run() throws OrtException;
    }
}
