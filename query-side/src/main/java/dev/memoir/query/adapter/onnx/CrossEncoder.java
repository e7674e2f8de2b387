package dev.memoir.query.adapter.onnx;

import ai.djl.huggingface.tokenizers.Encoding;
import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.onnxruntime.OrtException;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.query.port.embedding.Reranker;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Runs a cross-encoder in this process, on all cores. It reads the start of a text that is longer than its window. */
public final class CrossEncoder implements Reranker {

    private final HuggingFaceTokenizer tokenizer;
    private final OnnxTransformer transformer;

    /** @throws IOException with a reason for the operator, if the files are missing or are not such a model */
    public CrossEncoder(ModelFiles files) throws IOException {
        OnnxModelConfig config = new OnnxModelConfig(files);
        String window = Integer.toString(config.window(null));
        this.transformer = new OnnxTransformer(config.weights(), List.of("logits"), "cross-encoder");
        this.tokenizer = PassageTokenizer.load(
                config.tokenizer(), Map.of("padding", "false", "truncation", "true", "maxLength", window));
    }

    @Override
    public List<Double> relevance(String question, List<String> texts) {
        return texts.parallelStream()
                .map(text -> relevance(tokenizer.encode(question, text)))
                .toList();
    }

    private double relevance(Encoding pair) {
        try {
            return transformer.run(
                    pair.getIds(),
                    pair.getTypeIds(),
                    logits -> logits.getFloatBuffer().get(0));
        } catch (OrtException e) {
            throw new Refusal.Unavailable("The reranking model failed with " + e.getCode());
        }
    }
}
