package dev.memoir.query;

import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.LeaseStore;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.adapter.mongo.MongoAddress;
import dev.memoir.query.adapter.mongo.MongoConnection;
import dev.memoir.query.config.ClusterReadStores;
import dev.memoir.query.config.ClusterSettings;
import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.runtime.indexing.VectorCache;
import dev.memoir.query.runtime.processor.SegmentClaims;
import java.nio.file.Path;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** The query side. It needs an event log, an {@link Unsealer}, a {@link ChangeNotifier}, an embedder and a clock. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class QuerySideConfiguration {

    @Bean
    ReadStores readStores(
            @Value("${memoir.data-dir}") String dataDir,
            Environment environment,
            Embedder embedder,
            ObjectProvider<MongoConnection> mongo) {
        ReadStores embedded = new LuceneReadStores(Path.of(dataDir, "read"));
        return ClusterSettings.from(environment)
                .<ReadStores>map(cluster -> new ClusterReadStores(
                        cluster, mongo.getObject(), embedded, embedder.model().dimension()))
                .orElse(embedded);
    }

    /** Only a cluster asks for it. */
    @Bean
    @Lazy
    MongoAddress mongoAddress(Environment environment) {
        return ClusterReadStores.mongoAddress(ClusterSettings.from(environment).orElseThrow());
    }

    @Bean
    SegmentClaims claims(Environment environment, ObjectProvider<LeaseStore> leases) {
        return ClusterSettings.from(environment)
                .map(cluster -> new SegmentClaims(
                        leases.getObject().tokens(), leases.getObject().transactions(), cluster.segments()))
                .orElseGet(SegmentClaims::inMemory);
    }

    @Bean
    VectorCache vectorCache(ReadStores stores, Embedder embedder, Unsealer unsealer) {
        return new VectorCache(stores.vectorCache(), embedder.model(), unsealer::erased);
    }
}
