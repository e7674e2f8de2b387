package dev.memoir.query.adapter.onnx;

import dev.memoir.query.port.embedding.Vectors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * What a model's modules.json puts after the pooling. An ONNX export usually holds the transformer alone.
 *
 * @param identity of the layers, and empty if there are none
 */
record OutputModules(List<UnaryOperator<float[]>> steps, String identity) {
    static final OutputModules NONE = new OutputModules(List.of(), "");
    private static final String LIST = "modules.json";

    /** @throws IOException if there is a module that Memoir cannot run, since the vectors would be wrong without it */
    static OutputModules of(ModelFiles files, OnnxModelConfig config) throws IOException {
        try {
            files.find(LIST);
        } catch (IOException hubIsDown) {
            // Release 0.1.0 did not fetch this file, and a model that it cached must still start without a network.
            LoggerFactory.getLogger(OutputModules.class)
                    .warn(
                            "Cannot fetch the model's {}. If it names a Dense layer, vectors are wrong until a start can",
                            LIST);
            return NONE;
        }
        List<UnaryOperator<float[]>> steps = new ArrayList<>();
        StringBuilder identity = new StringBuilder();
        for (JsonNode module : config.json(LIST)) {
            String type = module.path("type").asString("").replaceFirst(".*\\.", "");
            switch (type) {
                case "Transformer", "Pooling", "Dropout" -> {}
                case "Normalize" -> steps.add(Vectors::normalise);
                case "Dense" -> {
                    String folder = folderOf(module);
                    Path tensors = files.find(folder + "/model.safetensors")
                            .orElseThrow(() -> unsupported("a Dense layer without " + folder + "/model.safetensors"));
                    JsonNode layer = config.json(folder + "/config.json");
                    steps.add(new DenseLayer(layer, tensors));
                    identity.append(steps.size()).append(layer).append(OnnxModelConfig.crc(tensors));
                }
                default -> throw unsupported("the module " + type);
            }
        }
        return identity.isEmpty() ? NONE : new OutputModules(steps, identity.toString());
    }

    /** The name becomes part of a path in the cache. */
    private static String folderOf(JsonNode module) throws IOException {
        String folder = module.path("path").asString("");
        if (!folder.matches("\\w[\\w-]*")) {
            throw unsupported("a Dense layer that is not in a plain subfolder");
        }
        return folder;
    }

    private static IOException unsupported(String what) {
        return new IOException(
                "its " + LIST + " names " + what + ", which Memoir does not run. Serve it behind an endpoint instead.");
    }

    /** Turns the sum of some tokens' vectors into the text's unit vector. */
    float[] apply(float[] sum, int tokens) {
        float[] vector = sum;
        if (!steps.isEmpty()) {
            for (int i = 0; i < vector.length; i++) {
                vector[i] /= tokens;
            }
        }
        for (UnaryOperator<float[]> step : steps) {
            vector = step.apply(vector);
        }
        return Vectors.normalise(vector);
    }
}
