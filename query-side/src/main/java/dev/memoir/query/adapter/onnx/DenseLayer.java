package dev.memoir.query.adapter.onnx;

import dev.memoir.query.port.embedding.EmbeddingException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A Dense module of Sentence Transformers: a linear map of the pooled vector, and an activation. */
final class DenseLayer implements UnaryOperator<float[]> {
    private final int inputs;
    private final float[] weights;
    private final float[] bias;
    private final boolean tanh;

    /** @param tensors in the safetensors format: the length of a JSON header, the header, and the numbers */
    DenseLayer(JsonNode config, Path tensors) throws IOException {
        String activation = config.path("activation_function").asString("Tanh");
        tanh = activation.endsWith("Tanh");
        if (!tanh && !activation.endsWith("Identity")) {
            throw new IOException("its Dense layer has the activation " + activation + ", which Memoir does not run.");
        }
        inputs = config.path("in_features").asInt(0);
        int outputs = config.path("out_features").asInt(0);
        byte[] file = Files.readAllBytes(tensors);
        try {
            weights = tensor(file, "linear.weight", Math.multiplyExact(inputs, outputs));
            bias = config.path("bias").asBoolean(true) ? tensor(file, "linear.bias", outputs) : new float[outputs];
        } catch (JacksonException | IndexOutOfBoundsException | ArithmeticException | IllegalArgumentException e) {
            throw new IOException(tensors + " does not hold the 32-bit weights that its config.json describes.", e);
        }
    }

    private static float[] tensor(byte[] content, String name, int size) {
        ByteBuffer file = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        int headerBytes = Math.toIntExact(file.getLong(0));
        JsonNode entry =
                JsonMapper.shared().readTree(content, Long.BYTES, headerBytes).path(name);
        int from = entry.at("/data_offsets/0").asInt(0);
        int bytes = entry.at("/data_offsets/1").asInt(0) - from;
        if (!entry.path("dtype").asString("").equals("F32") || bytes != (long) size * Float.BYTES) {
            throw new IllegalArgumentException(name);
        }
        ByteBuffer data = file.slice(Long.BYTES + headerBytes + from, bytes).order(ByteOrder.LITTLE_ENDIAN);
        float[] numbers = new float[size];
        data.asFloatBuffer().get(numbers);
        return numbers;
    }

    @Override
    public float[] apply(float[] vector) {
        if (vector.length != inputs) {
            throw new EmbeddingException(
                    "Its Dense layer takes " + inputs + " numbers, and is given " + vector.length, null);
        }
        float[] result = new float[bias.length];
        for (int row = 0; row < result.length; row++) {
            float sum = bias[row];
            for (int column = 0; column < inputs; column++) {
                sum += weights[row * inputs + column] * vector[column];
            }
            result[row] = tanh ? (float) Math.tanh(sum) : sum;
        }
        return result;
    }
}
