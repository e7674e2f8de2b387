import dev.memoir.query.config.EmbedderFactory;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Embeds each line of a file on all cores, writes the vectors as little-endian floats, and prints texts a second. */
final class BareEmbedder {

    private static final int WARM_UP = 300;

    public static void main(String[] arguments) throws IOException {
        List<String> texts = Files.readAllLines(Path.of(arguments[0]));
        try (Embedder embedder = EmbedderFactory.open(EmbeddingSettings.defaults())) {
            embed(embedder, texts.subList(0, Math.min(WARM_UP, texts.size())));
            long began = System.nanoTime();
            List<float[]> vectors = embed(embedder, texts);
            System.out.println(texts.size() * 1e9 / (System.nanoTime() - began));
            ByteBuffer bytes =
                    ByteBuffer.allocate(texts.size() * embedder.model().dimension() * Float.BYTES);
            vectors.forEach(bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer()::put);
            Files.write(Path.of(arguments[1]), bytes.array());
        }
    }

    private static List<float[]> embed(Embedder embedder, List<String> texts) {
        return texts.parallelStream().map(embedder::embedQuestion).toList();
    }
}
