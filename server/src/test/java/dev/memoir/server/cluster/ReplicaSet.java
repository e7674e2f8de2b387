package dev.memoir.server.cluster;

import static org.awaitility.Awaitility.await;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bson.Document;

/** Three mongod processes on loopback, as one replica set. */
final class ReplicaSet implements AutoCloseable {

    private static final String NAME = "memoir";

    private final List<StoreProcess> members = new ArrayList<>();

    void start(Path folder) throws IOException {
        for (int n = 0; n < 3; n++) {
            members.add(StoreProcess.mongodb(folder.resolve("member" + n), "--replSet=" + NAME, "--oplogSize=100"));
        }
        List<Document> hosts = IntStream.range(0, members.size())
                .mapToObj(n -> new Document("_id", n).append("host", hostOf(members.get(n))))
                .toList();
        // By default an election begins after ten seconds.
        Document timing = new Document("electionTimeoutMillis", 4000).append("heartbeatIntervalMillis", 500);
        ask(
                members.get(0),
                new Document(
                        "replSetInitiate",
                        new Document("_id", NAME).append("members", hosts).append("settings", timing)));
        awaitAllMembers();
    }

    String url() {
        return members.stream()
                .map(ReplicaSet::hostOf)
                .collect(Collectors.joining(",", "mongodb://", "/?replicaSet=" + NAME));
    }

    StoreProcess primary() {
        return await().atMost(ServerProcess.PATIENCE)
                .until(
                        () -> members.stream()
                                .filter(member -> member.isRunning() && is("isWritablePrimary", member))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    void awaitAllMembers() {
        primary();
        await().atMost(ServerProcess.PATIENCE)
                .ignoreExceptions()
                .until(() -> members.stream().allMatch(each -> is("secondary", each) || is("isWritablePrimary", each)));
    }

    private static boolean is(String role, StoreProcess member) {
        return ask(member, new Document("hello", 1)).getBoolean(role, false);
    }

    private static Document ask(StoreProcess member, Document command) {
        try (MongoClient client = MongoClients.create(member.url() + "/?directConnection=true")) {
            return client.getDatabase("admin").runCommand(command);
        }
    }

    private static String hostOf(StoreProcess member) {
        return URI.create(member.url()).getAuthority();
    }

    @Override
    public void close() {
        members.forEach(StoreProcess::close);
    }
}
