package dev.memoir.query.adapter.onnx;

import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbedderContract;
import dev.memoir.query.port.embedding.RealModel;
import org.junit.jupiter.api.Tag;

@Tag("slow")
class OnnxEmbedderTest extends EmbedderContract {

    @Override
    protected Embedder embedder() {
        return RealModel.embedder();
    }
}
