package dev.memoir.query.adapter.mongo;

import com.mongodb.client.AggregateIterable;
import com.mongodb.client.model.Aggregates;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.springframework.data.mongodb.core.MongoOperations;

/** Reads several collections in one round trip. */
final class Unions {

    private Unions() {}

    /**
     * @param inEach gives the stages that run on one collection
     * @param overAll the stages that run on the results of all
     */
    static AggregateIterable<Document> read(
            MongoOperations mongo,
            Duration timeLimit,
            List<String> collections,
            Function<String, List<Bson>> inEach,
            List<Bson> overAll) {
        List<Bson> stages = new ArrayList<>(inEach.apply(collections.get(0)));
        collections.stream().skip(1).forEach(other -> stages.add(Aggregates.unionWith(other, inEach.apply(other))));
        stages.addAll(overAll);
        return mongo.getCollection(collections.get(0))
                .aggregate(stages)
                .allowDiskUse(true)
                .maxTime(timeLimit.toMillis(), TimeUnit.MILLISECONDS);
    }
}
