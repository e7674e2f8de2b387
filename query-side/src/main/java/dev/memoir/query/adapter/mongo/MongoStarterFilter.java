package dev.memoir.query.adapter.mongo;

import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Lets the MongoDB starter make a client and a template in a cluster, and nothing else anywhere. Left alone, it would
 * connect an embedded server to localhost:27017, and add repositories, transactions and their proxies.
 */
final class MongoStarterFilter implements AutoConfigurationImportFilter, EnvironmentAware, Condition {

    private static final Pattern FROM_THE_STARTER = Pattern.compile(
            "org\\.springframework\\.boot\\.(mongodb|data|persistence|transaction)\\..*AutoConfiguration");
    private static final Set<String> FOR_A_CLUSTER = Set.of(
            "org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration",
            "org.springframework.boot.data.mongodb.autoconfigure.DataMongoAutoConfiguration");

    private boolean cluster;

    @Override
    public void setEnvironment(Environment environment) {
        cluster = namesMongoDb(environment);
    }

    @Override
    public boolean[] match(@Nullable String[] candidates, AutoConfigurationMetadata metadata) {
        boolean[] wanted = new boolean[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            String name = candidates[i];
            wanted[i] = name == null
                    || !FROM_THE_STARTER.matcher(name).matches()
                    || (cluster && FOR_A_CLUSTER.contains(name));
        }
        return wanted;
    }

    @Override
    public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
        return namesMongoDb(context.getEnvironment());
    }

    private static boolean namesMongoDb(Environment environment) {
        return !environment.getProperty("memoir.mongodb-uri", "").isBlank();
    }
}
