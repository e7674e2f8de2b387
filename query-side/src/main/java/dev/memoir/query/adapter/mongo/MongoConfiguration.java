package dev.memoir.query.adapter.mongo;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.boot.mongodb.autoconfigure.MongoProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.mongodb.core.MongoOperations;

/** Gives Spring Boot's starter the settings in MEMOIR_MONGODB_URI. The starter makes the client and the template. */
@Configuration(proxyBeanMethods = false)
@Conditional(MongoStarterFilter.class)
class MongoConfiguration {

    @Bean
    MongoClientSettings mongoClientSettings(MongoAddress address) {
        return address.settings();
    }

    /** The starter takes the database from its properties if they name one, and a URI need not. */
    @Bean
    MongoConnectionDetails mongoConnectionDetails(MongoAddress address, MongoProperties properties) {
        properties.setDatabase(address.database());
        return address::connectionString;
    }

    /** The starter closes the client. */
    @Bean(destroyMethod = "")
    MongoConnection mongoConnection(MongoAddress address, MongoClient client, MongoOperations operations) {
        return new MongoConnection(address, client, operations);
    }
}
