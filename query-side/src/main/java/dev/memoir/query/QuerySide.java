package dev.memoir.query;

import dev.memoir.api.log.Beacon;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.indexing.VectorCache;
import dev.memoir.query.lucene.LuceneStores;
import dev.memoir.query.projection.Claims;
import dev.memoir.query.projection.ReadStores;
import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;

/** All of the read side. It needs the log, an {@link Unsealer}, a {@link Beacon}, an {@link Embedder} and a clock. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class QuerySide {

    @Bean
    ReadStores readStores(@Value("${memoir.data-dir}") String dataDir) {
        return new LuceneStores(Path.of(dataDir, "read"));
    }

    @Bean
    Claims claims() {
        return Claims.inMemory();
    }

    @Bean
    VectorCache vectorCache(ReadStores stores, Embedder embedder) {
        return new VectorCache(stores.vectorCache(), embedder.model());
    }
}
