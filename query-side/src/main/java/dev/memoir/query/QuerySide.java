package dev.memoir.query;

import dev.memoir.api.log.Beacon;
import dev.memoir.api.log.Leases;
import dev.memoir.api.sealing.Unsealer;
import dev.memoir.query.cluster.ClusterSettings;
import dev.memoir.query.cluster.ClusterStores;
import dev.memoir.query.embedding.Embedder;
import dev.memoir.query.indexing.VectorCache;
import dev.memoir.query.lucene.LuceneStores;
import dev.memoir.query.projection.Claims;
import dev.memoir.query.projection.ReadStores;
import java.nio.file.Path;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** All of the read side. It needs the log, an {@link Unsealer}, a {@link Beacon}, an {@link Embedder} and a clock. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class QuerySide {

    @Bean
    ReadStores readStores(@Value("${memoir.data-dir}") String dataDir, Environment environment, Embedder embedder) {
        ReadStores embedded = new LuceneStores(Path.of(dataDir, "read"));
        return ClusterSettings.from(environment)
                .<ReadStores>map(cluster ->
                        new ClusterStores(cluster, embedded, embedder.model().dimension()))
                .orElse(embedded);
    }

    @Bean
    Claims claims(Environment environment, ObjectProvider<Leases> leases) {
        return ClusterSettings.from(environment)
                .map(cluster -> new Claims(
                        leases.getObject().tokens(), leases.getObject().transactions(), cluster.segments()))
                .orElseGet(Claims::inMemory);
    }

    @Bean
    VectorCache vectorCache(ReadStores stores, Embedder embedder, Unsealer unsealer) {
        return new VectorCache(stores.vectorCache(), embedder.model(), unsealer::erased);
    }
}
