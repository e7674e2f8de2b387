package dev.memoir.query.adapter.mongo;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import java.util.concurrent.TimeUnit;

/** The database and the client's settings that a URI stands for. */
public final class MongoAddress {

    private static final String DEFAULT_DATABASE = "memoir";
    private static final int FIND_SERVER_SECONDS = 2;
    private static final int REPLY_SECONDS = 10;

    private final ConnectionString address;
    private final MongoClientSettings settings;

    /**
     * @param uri may change the time-outs, but neither the write concern nor where reads go
     * @throws IllegalArgumentException if it is malformed
     */
    public MongoAddress(String uri) {
        this.address = new ConnectionString(uri);
        this.settings = MongoClientSettings.builder()
                .applicationName("memoir")
                .applyToClusterSettings(each -> each.serverSelectionTimeout(FIND_SERVER_SECONDS, TimeUnit.SECONDS))
                .applyToServerSettings(each -> each.heartbeatFrequency(1, TimeUnit.SECONDS))
                .applyToSocketSettings(each -> each.connectTimeout(FIND_SERVER_SECONDS, TimeUnit.SECONDS)
                        .readTimeout(REPLY_SECONDS, TimeUnit.SECONDS))
                .applyConnectionString(address)
                // With a weaker write concern, a failover could keep a checkpoint and lose the rows before it.
                .writeConcern(WriteConcern.MAJORITY.withJournal(true))
                .readPreference(ReadPreference.primary())
                .build();
    }

    String database() {
        return requireNonNullElse(address.getDatabase(), DEFAULT_DATABASE);
    }

    ConnectionString connectionString() {
        return address;
    }

    MongoClientSettings settings() {
        return settings;
    }
}
