package dev.memoir.query.adapter.openai;

import dev.memoir.common.adapter.openai.RetrySettings;
import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingModel;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.query.port.embedding.ModelFingerprint;
import dev.memoir.query.port.embedding.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Embeds through an OpenAI-compatible endpoint. */
public final class OpenAiEmbedder implements Embedder {

    /** OpenAI takes 2,048 inputs in a request, but self-hosted servers take as few as this. */
    private static final int INPUTS_PER_REQUEST = 32;

    private static final int REQUESTS_AT_ONCE = 4;

    /** Leaves a model that reads 512 tokens room for a prefix, and for a wrong guess at the count. */
    private static final int DEFAULT_WINDOW = 400;

    private final EmbeddingsApi api;
    private final ModelWarmUp warmUp;
    private final int window;
    private final String questionPrefix;
    private final String passagePrefix;
    private final RetrySettings forQuestions;
    private final RetrySettings forPassages;
    private final EmbeddingModel model;

    /** Embeds one text to learn the dimension. An {@code IOException} tells the operator which setting is wrong. */
    public OpenAiEmbedder(String url, EmbeddingSettings settings, Calibration calibration) throws IOException {
        String name = settings.model();
        if (name == null) {
            throw new IOException("with MEMOIR_EMBEDDING_URL, MEMOIR_EMBEDDING_MODEL must name a model served there.");
        }
        window = Objects.requireNonNullElse(settings.window(), DEFAULT_WINDOW);
        questionPrefix = settings.questionPrefixOrEmpty();
        passagePrefix = settings.passagePrefixOrEmpty();
        forQuestions = RetrySettings.forQuestions(settings.timeoutOrDefault());
        forPassages = RetrySettings.forPassages(settings.timeoutOrDefault());
        EmbeddingsApi accepted =
                new EmbeddingsApi(new EmbeddingsEndpoint(url, settings.apiKey()), name, settings.dimensions(), true);
        int dimension;
        try {
            dimension = dimensionOf(accepted);
        } catch (RefusedInputException refused) {
            // Voyage refuses the format "float", and gives floats when none is named.
            accepted = accepted.withoutFormat();
            dimension = dimensionOf(accepted);
        }
        api = accepted;
        warmUp = new ModelWarmUp(api);
        if (dimension != Objects.requireNonNullElse(settings.dimensions(), dimension)) {
            throw new IOException("the endpoint ignores MEMOIR_EMBEDDING_DIMENSIONS, and gives " + dimension + ".");
        }
        String fingerprint = ModelFingerprint.of(api.endpoint().address(), name, dimension, window, passagePrefix);
        model = new EmbeddingModel(name, fingerprint, dimension, calibration);
    }

    private int dimensionOf(EmbeddingsApi candidate) {
        return candidate.embed(List.of(EmbeddingsApi.PROBE), forPassages).get(0).length;
    }

    @Override
    public EmbeddingModel model() {
        return model;
    }

    @Override
    public int batchSize() {
        return INPUTS_PER_REQUEST;
    }

    @Override
    public int parallelism() {
        return REQUESTS_AT_ONCE;
    }

    @Override
    public List<List<float[]>> embedPassages(List<String> texts) {
        List<List<String>> split =
                texts.stream().map(text -> TextSplitter.passages(text, window)).toList();
        List<float[]> vectors =
                embed(passagePrefix, split.stream().flatMap(List::stream).toList(), forPassages);
        List<List<float[]>> byText = new ArrayList<>();
        int from = 0;
        for (List<String> passages : split) {
            byText.add(List.copyOf(vectors.subList(from, from + passages.size())));
            from += passages.size();
        }
        return byText;
    }

    @Override
    public List<Supplier<List<float[]>>> stepsFor(String text) {
        return inRequests(TextSplitter.passages(text, window)).stream()
                .<Supplier<List<float[]>>>map(passages -> () -> embedFitting(passagePrefix, passages, forPassages))
                .toList();
    }

    @Override
    public float[] embedQuestion(String text) {
        return Vectors.mean(embed(questionPrefix, TextSplitter.passages(text, window), forQuestions));
    }

    private List<float[]> embed(String prefix, List<String> passages, RetrySettings retries) {
        return inRequests(passages).stream()
                .flatMap(some -> embedFitting(prefix, some, retries).stream())
                .toList();
    }

    private static List<List<String>> inRequests(List<String> passages) {
        List<List<String>> requests = new ArrayList<>();
        for (int from = 0; from < passages.size(); from += INPUTS_PER_REQUEST) {
            requests.add(passages.subList(from, Math.min(passages.size(), from + INPUTS_PER_REQUEST)));
        }
        return requests;
    }

    /** The count of tokens is a guess, and some servers refuse a whole request for one passage that is too long. */
    private List<float[]> embedFitting(String prefix, List<String> passages, RetrySettings retries) {
        try {
            return checked(api.embed(passages.stream().map(prefix::concat).toList(), retries));
        } catch (UnansweredException maybeLoading) {
            warmUp.start();
            throw maybeLoading;
        } catch (RefusedInputException refused) {
            int half = passages.size() / 2;
            if (half == 0) {
                List<String> parts = TextSplitter.halves(passages.get(0)).orElseThrow(() -> refused);
                return List.of(Vectors.mean(embedFitting(prefix, parts, retries)));
            }
            List<float[]> vectors = new ArrayList<>(embedFitting(prefix, passages.subList(0, half), retries));
            vectors.addAll(embedFitting(prefix, passages.subList(half, passages.size()), retries));
            return vectors;
        }
    }

    private List<float[]> checked(List<float[]> vectors) {
        for (float[] vector : vectors) {
            if (vector.length != model.dimension()) {
                throw api.endpoint().failure("gave " + vector.length + " dimensions, not " + model.dimension());
            }
        }
        return vectors;
    }

    /** Java 17's HTTP client cannot be closed; it ends its threads once it is unreachable. */
    @Override
    public void close() {
        warmUp.close();
    }
}
