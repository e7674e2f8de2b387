package dev.memoir.query.adapter.openai;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.common.adapter.openai.RetrySettings;
import dev.memoir.query.port.embedding.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the request for some inputs' vectors, and reads the answer without trusting it.
 *
 * @param namesFormat whether a request says {@code encoding_format: float}, which is the API's default
 */
record EmbeddingsApi(
        EmbeddingsEndpoint endpoint, String model, @Nullable Integer dimensions, boolean namesFormat) {
    static final String PROBE = "Is this working?";

    EmbeddingsApi withoutFormat() {
        return new EmbeddingsApi(endpoint, model, dimensions, false);
    }

    /** One unit vector for each input, in order. */
    List<float[]> embed(List<String> inputs, RetrySettings retries) {
        JsonNode data = parse(endpoint.post(request(inputs), retries)).path("data");
        if (!data.isArray() || data.size() != inputs.size()) {
            throw endpoint.failure("gave " + data.size() + " vectors for " + inputs.size() + " texts");
        }
        float[][] vectors = new float[inputs.size()][];
        for (int position = 0; position < vectors.length; position++) {
            JsonNode item = data.get(position);
            int index = item.path("index").asInt(position);
            if (index < 0 || index >= vectors.length || vectors[index] != null) {
                throw endpoint.failure("gave a vector whose index is repeated or out of range");
            }
            vectors[index] = vector(item.path("embedding"));
        }
        return List.of(vectors);
    }

    private byte[] request(List<String> inputs) {
        ObjectNode request = JsonMapper.shared().createObjectNode();
        request.put("model", model);
        if (namesFormat) {
            request.put("encoding_format", "float");
        }
        if (dimensions != null) {
            request.put("dimensions", dimensions);
        }
        ArrayNode array = request.putArray("input");
        // The API refuses an empty input, and the whole batch with it.
        inputs.forEach(input -> array.add(input.isBlank() ? "." : input));
        // Encoding the finished string also replaces half a surrogate pair, which servers refuse.
        return request.toString().getBytes(UTF_8);
    }

    private JsonNode parse(byte[] body) {
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException mayQuoteTheBody) {
            throw endpoint.failure("gave an answer that is not JSON");
        }
    }

    private float[] vector(JsonNode numbers) {
        if (!numbers.isArray() || !numbers.valueStream().allMatch(JsonNode::isNumber)) {
            throw endpoint.failure("gave a vector that is not a list of numbers");
        }
        float[] vector = new float[numbers.size()];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = numbers.get(i).numberValue().floatValue();
        }
        return Vectors.normalise(vector);
    }
}
