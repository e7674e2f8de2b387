package dev.memoir.server.startup;

import dev.memoir.query.config.ClusterSettings;
import dev.memoir.query.config.EmbedderFactory;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.EmbeddingSettings;
import dev.memoir.server.runtime.security.CorsOrigins;
import dev.memoir.server.runtime.security.RootKey;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** Checks the settings, the data folder and the port before any bean exists, and starts to load the model. */
final class StartupChecks implements ApplicationContextInitializer<GenericApplicationContext> {

    @Override
    public void initialize(GenericApplicationContext context) {
        ServerSettings settings = ServerSettings.from(context.getEnvironment());
        ClusterSettings.from(context.getEnvironment());
        CorsOrigins origins = CorsOrigins.from(context.getEnvironment());
        context.registerBean(CorsOrigins.class, () -> origins);
        EmbeddingSettings embedding =
                Binder.get(context.getEnvironment()).bindOrCreate("memoir.embedding", EmbeddingSettings.class);
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("server settings", settings.properties()));
        context.registerBean(ServerSettings.class, () -> settings);
        try {
            DataFolder folder = DataFolder.acquire(settings.dataFolder());
            // This is registered first, so that the lock is released last.
            context.getDefaultListableBeanFactory().registerDisposableBean("dataFolder", folder::close);
            RootKey key = RootKey.of(settings.apiKey(), settings.dataFolder());
            context.registerBean(RootKey.class, () -> key);
        } catch (IOException e) {
            throw DataFolder.unusable(settings.dataFolder(), e);
        }
        settings.checkPort();

        // The model loads on another core while Spring starts.
        CompletableFuture<Embedder> embedder = CompletableFuture.supplyAsync(
                () -> EmbedderFactory.open(embedding), task -> new Thread(task, "model-loader").start());
        context.registerBean("embedder", Embedder.class, embedder::join, bean -> bean.setLazyInit(true));
    }
}
