package dev.memoir.server.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.catalog.EventCatalog;
import dev.memoir.server.testing.Chats;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.Rebuilds;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Opens what each release stored. {@code compatibility/README.md} describes the files, which are never changed. */
class StoredDataIT {
    /** The samples grow older, and must neither cool nor be erased for it. */
    private static final String CENTURY = "36500d";

    @TempDir
    Path folder;

    static List<Path> formats() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("..", "compatibility"))) {
            return files.filter(file -> file.getFileName().toString().startsWith("format-"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theSamplesHoldEveryTypeOfEvent() throws IOException {
        Set<String> held = new HashSet<>();
        for (Path format : formats()) {
            contentsOf(format).required("eventTypes").forEach(type -> held.add(type.asString()));
        }
        assertThat(held).isEqualTo(EventCatalog.types().keySet());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aDataFolderOpensWholeAndItsJobEnds(Path format) throws IOException {
        unpack(format);
        ProcessBuilder command = ServerProcess.command(folder);
        Stream.of("TIERING_WARM_AFTER", "TIERING_COLD_AFTER", "RESTORE_WINDOW")
                .forEach(name -> command.environment().put("MEMOIR_" + name, CENTURY));

        try (ServerProcess server = new ServerProcess(command)) {
            assertWhole(server.client(), contentsOf(format));
            new Rebuilds(server.client()).awaitEnd();
            new Rebuilds(server.client()).assertConsistent();
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aBackupRestoresWholeAndAnExportImportsWhole(Path format) throws IOException, InterruptedException {
        try (OwnServer server = new OwnServer()) {
            server.restore(Files.readAllBytes(format.resolve("backup")));
            Client root = server.start(Map.of(
                    "memoir.tiering.warm-after", CENTURY,
                    "memoir.tiering.cold-after", CENTURY,
                    "memoir.restore-window", CENTURY));
            assertWhole(root, contentsOf(format));

            Client tenant = root.newTenant();
            tenant.post("import", Files.readAllBytes(format.resolve("export.jsonl")))
                    .is(200);
            List<String> exported = tenant.get("export").body().lines().toList();
            assertThat(Files.readAllLines(format.resolve("export.jsonl"))).zipSatisfy(exported, (before, now) -> {
                JsonNode line = JsonMapper.shared().readTree(before);
                Reply.assertHolds(
                        line.asObject().without(List.of("exportedAt", "formatVersion", "version", "updatedAt")),
                        JsonMapper.shared().readTree(now),
                        before);
            });
        }
    }

    @Test
    void aFolderFromANewerVersionIsRefusedAndLeftAsItIs() throws IOException, SQLException {
        unpack(formats().get(0));
        Path log = folder.resolve("data/log/memoir.db");
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + log);
                Statement statement = database.createStatement()) {
            statement.execute(
                    "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script,"
                            + " installed_by, execution_time, success) VALUES (999, '999', 'later', 'SQL', 'V999.sql', '', 1, 1)");
        }
        byte[] before = Files.readAllBytes(log);

        try (ServerProcess server = ServerProcess.serve(folder)) {
            assertThat(server.exitCode()).isNotZero();
            assertThat(server.output()).contains("was written by a newer Memoir");
        }
        assertThat(log).hasBinaryContent(before);
    }

    private static void assertWhole(Client root, JsonNode contents) {
        URI server = root.server();
        Client tenant = Client.of(server, contents.required("key").asString()).with("database-id-hash", "samples");
        Client.of(server, contents.required("revokedKey").asString())
                .get("memories")
                .is(401);

        String job = "compaction-jobs/" + contents.required("jobUnderWay").asString();
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> tenant.get(job).json().hasNonNull("completedAt"));
        tenant.get(job).has("{'status':'completed','memoriesCreated':1,'memoriesArchived':2}");

        if (contents.has("extractionsUnderWay")) {
            assertExtractionsEnd(tenant, contents.required("extractionsUnderWay"));
        }
        if (contents.has("userKey")) {
            Client user = Client.of(server, contents.required("userKey").asString());
            assertThat(user.get("users").ids()).containsExactly("ada");
        }

        for (JsonNode read : contents.required("reads")) {
            String path = read.required("path").asString();
            JsonNode reply = read.has("body")
                    ? tenant.send(
                                    "POST",
                                    path,
                                    BodyPublishers.ofString(read.get("body").toString()))
                            .json()
                    : tenant.get(path).json();
            Reply.assertHolds(read.required("reply"), reply, path);
        }
    }

    /** The two jobs wait in one queue, and their messages say the same. */
    private static void assertExtractionsEnd(Client tenant, JsonNode jobs) {
        Chats chats = new Chats(tenant, "bo");
        String fact = chats.ended("extractions/" + jobs.required(0).asString())
                .has("{'status':'completed'}")
                .text("/created/0");
        chats.ended("extractions/" + jobs.required(1).asString())
                .has("{'status':'completed','created':[],'reinforced':['%s']}".formatted(fact));
        assertThat(chats.factTexts()).containsExactly("I grow tomatoes.");
    }

    private void unpack(Path format) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(format.resolve("data.zip"))) {
            FileSystemUtils.copyRecursively(zip.getPath("/data"), folder.resolve("data"));
        }
    }

    private static JsonNode contentsOf(Path format) {
        return JsonMapper.shared().readTree(format.resolve("contents.json"));
    }
}
