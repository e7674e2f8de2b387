package dev.memoir.query.adapter.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.memoir.query.port.embedding.Pooling;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;

/**
 * A text encoder's graph. It takes one passage at a time, on the calling thread: no work goes into padding, and a
 * quantised model, which scales its numbers by what is in the batch, gives a passage the same vector every time.
 */
final class OnnxTransformer implements AutoCloseable {

    private static final Set<String> INPUTS = Set.of("input_ids", "attention_mask", "token_type_ids");

    /** By preference. The first is pooled already. */
    private static final List<String> OUTPUTS = List.of("sentence_embedding", "last_hidden_state", "token_embeddings");

    private final OrtEnvironment environment;
    private final OrtSession session;
    private final Set<String> output;

    /** Loads a text embedding model. */
    OnnxTransformer(Path weights) throws IOException {
        this(weights, OUTPUTS, "text embedding model");
    }

    /** @param outputs by preference; a graph that has none of them is not that kind of model */
    OnnxTransformer(Path weights, List<String> outputs, String kind) throws IOException {
        NativeLibraries.load();
        try {
            environment = OnnxRuntimeLoader.environment();
            session = open(environment, weights);
        } catch (OrtException e) {
            throw new IOException(weights + " does not load: " + e.getMessage(), e);
        }
        output = Set.of(outputs.stream()
                .filter(session.getOutputNames()::contains)
                .findFirst()
                .orElse(""));
        if (output.contains("") || !INPUTS.containsAll(session.getInputNames())) {
            String shape = "it takes " + session.getInputNames() + " and gives " + session.getOutputNames();
            close();
            throw new IOException("it is no " + kind + ": " + shape + ".");
        }
    }

    private static OrtSession open(OrtEnvironment environment, Path weights) throws OrtException {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            // With one thread the runtime has no pool, and so nothing that spins.
            options.setIntraOpNumThreads(1);
            options.setInterOpNumThreads(1);
            // It would plan memory anew for each length of text.
            options.setMemoryPatternOptimization(false);
            // On a CPU, the fused layer normalisation is slower than the plain steps that it replaces.
            options.addConfigEntry("optimization.disable_specified_optimizers", "LayerNormFusionL1;LayerNormFusionL2");
            return environment.createSession(weights.toString(), options);
        }
    }

    /** Whether the graph holds the pooling, and with it the modules that follow. */
    boolean poolsByItself() {
        return output.contains(OUTPUTS.get(0));
    }

    float[] embed(long[] ids, Pooling pooling, OutputModules modules) throws OrtException {
        return run(ids, new long[ids.length], tensor -> pool(tensor, pooling, modules));
    }

    /** @param types for each token, which text of a pair it belongs to */
    <T> T run(long[] ids, long[] types, Function<OnnxTensor, T> reader) throws OrtException {
        Map<String, OnnxTensor> inputs = new HashMap<>();
        try {
            long[] shape = {1, ids.length};
            for (String name : session.getInputNames()) {
                inputs.put(name, OnnxTensor.createTensor(environment, LongBuffer.wrap(input(name, ids, types)), shape));
            }
            try (OrtSession.Result result = session.run(inputs, output)) {
                return reader.apply((OnnxTensor) result.get(0));
            }
        } finally {
            inputs.values().forEach(OnnxTensor::close);
        }
    }

    private static long[] input(String name, long[] ids, long[] types) {
        return switch (name) {
            case "input_ids" -> ids;
            case "token_type_ids" -> types;
            default -> LongStream.generate(() -> 1).limit(ids.length).toArray();
        };
    }

    private static float[] pool(OnnxTensor tensor, Pooling pooling, OutputModules modules) {
        long[] shape = tensor.getInfo().getShape();
        FloatBuffer rows = tensor.getFloatBuffer();
        float[] sum = new float[(int) shape[shape.length - 1]];
        float[] row = new float[sum.length];
        rows.get(sum);
        while (pooling == Pooling.MEAN && rows.hasRemaining()) {
            rows.get(row);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += row[i];
            }
        }
        return modules.apply(sum, rows.position() / sum.length);
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime did not release the model", e);
        }
    }
}
