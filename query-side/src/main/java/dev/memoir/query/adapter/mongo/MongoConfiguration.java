package dev.memoir.query.adapter.mongo;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.core.MongoOperations;
import org.springframework.data.mongodb.core.SimpleMongoClientDatabaseFactory;

/** Gives Spring Boot's starter the settings in MEMOIR_MONGODB_URI. The starter makes the client and the template. */
@Configuration(proxyBeanMethods = false)
@Conditional(MongoStarterFilter.class)
class MongoConfiguration {

    @Bean
    MongoClientSettings mongoClientSettings(MongoAddress address) {
        return address.settings();
    }

    @Bean
    MongoDatabaseFactory mongoDatabaseFactory(MongoClient client, MongoAddress address) {
        return new SimpleMongoClientDatabaseFactory(client, address.database());
    }

    /** The starter closes the client. */
    @Bean(destroyMethod = "")
    MongoConnection mongoConnection(MongoAddress address, MongoClient client, MongoOperations operations) {
        return new MongoConnection(address, client, operations);
    }
}
