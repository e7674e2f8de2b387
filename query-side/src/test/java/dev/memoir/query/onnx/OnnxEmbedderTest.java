package dev.memoir.query.onnx;

import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.embedding.EmbedderContract;
import dev.memoir.query.embedding.RealModel;

class OnnxEmbedderTest extends EmbedderContract {

    @Override
    protected Embedder embedder() {
        return RealModel.embedder();
    }
}
