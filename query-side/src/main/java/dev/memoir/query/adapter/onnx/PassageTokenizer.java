package dev.memoir.query.adapter.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import dev.memoir.query.port.embedding.Passage;
import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Turns text into the token ids of its passages, with a model's tokenizer.json. */
final class PassageTokenizer implements AutoCloseable {

    private final HuggingFaceTokenizer tokenizer;
    private final long[] opening;
    private final long[] closing;

    PassageTokenizer(Path file) throws IOException {
        // The file itself may ask to pad and cut every text to one length.
        tokenizer = load(file, Map.of("padding", "false", "truncation", "false"));
        long[] bare = ids("a", false);
        long[] withSpecial = ids("a", true);
        int start = Math.max(0, Collections.indexOfSubList(boxed(withSpecial), boxed(bare)));
        opening = Arrays.copyOf(withSpecial, start);
        closing = Arrays.copyOfRange(withSpecial, start + bare.length, withSpecial.length);
    }

    /** Load every DJL tokenizer here, so that none loads before DJL's telemetry is switched off. */
    static HuggingFaceTokenizer load(Path file, Map<String, String> options) throws IOException {
        NativeLibraries.load();
        try {
            return HuggingFaceTokenizer.newInstance(file, options);
        } catch (RuntimeException e) {
            throw new IOException(file + " does not load: " + e.getMessage(), e);
        }
    }

    /** How many tokens of text fit in a window, beside the model's special tokens and a prefix. */
    int room(String prefix, int window) {
        return window - opening.length - prefixIds(prefix).length - closing.length;
    }

    /** Each passage is ready for the model: it has the special tokens and the prefix, and fits the window. */
    List<long[]> passages(String prefix, String text, int window) {
        long[] prefixIds = prefixIds(prefix);
        long[] body = ids(text, false);
        int frame = opening.length + prefixIds.length + closing.length;
        return Passage.cover(body.length, window - frame).stream()
                .map(passage -> LongBuffer.allocate(frame + passage.to() - passage.from())
                        .put(opening)
                        .put(prefixIds)
                        .put(body, passage.from(), passage.to() - passage.from())
                        .put(closing)
                        .array())
                .toList();
    }

    private long[] prefixIds(String prefix) {
        return prefix.isBlank() ? new long[0] : ids(prefix.strip(), false);
    }

    /** Bypasses DJL's {@code encode}, which also makes a string and a span object for every token. */
    private long[] ids(String text, boolean withSpecialTokens) {
        // Half a surrogate pair would garble the whole text on its way to native code.
        String wellFormed = new String(text.getBytes(UTF_8), UTF_8);
        long encoding = TokenizersLibrary.LIB.encode(tokenizer.getHandle(), wellFormed, withSpecialTokens);
        try {
            return TokenizersLibrary.LIB.getTokenIds(encoding);
        } finally {
            TokenizersLibrary.LIB.deleteEncoding(encoding);
        }
    }

    private static List<Long> boxed(long[] ids) {
        return Arrays.stream(ids).boxed().toList();
    }

    @Override
    public void close() {
        tokenizer.close();
    }
}
