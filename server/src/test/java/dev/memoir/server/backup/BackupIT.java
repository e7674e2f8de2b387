package dev.memoir.server.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.testing.Cli;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnStores;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.transfer.Tenants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One server's life: it is backed up while it runs, and goes on from the archive in either size. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BackupIT {
    private Cli cli;
    private Path archive;
    private Client tenant;
    private String changed;
    private String then;
    private List<String> answers;

    @BeforeAll
    void backUpARunningServer(@TempDir Path folder) throws IOException {
        cli = new Cli(folder, Map.of());
        archive = folder.resolve("memoir.backup");
        try (ServerProcess server = ServerProcess.serve(folder)) {
            tenant = server.client().newTenant();
            Tenants.fill(tenant);
            Reply first = tenant.post("memories", "{'content':'Drinks tea'}");
            changed = first.id();
            then = first.text("/updatedAt");
            tenant.patch("memories/" + changed, "{'content':'Drinks coffee'}").is(200);
            answers = answersOf(tenant);

            tenant.get("/v1/admin/backup").forbidden();
            cli.as(server.client()).run("backup", archive.toString()).exits(0);
            tenant.store("{'content':'Too late for the backup'}");
        }
    }

    @Test
    void theArchiveIsItsOwnersAloneAndNoCopyStaysBehind() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(archive)))
                .isEqualTo("rw-------");
        try (Stream<Path> files = Files.walk(cli.folder())) {
            assertThat(files.filter(file -> file.getFileName().toString().matches(".*(backup|part).*")))
                    .containsExactly(archive);
        }
    }

    @Test
    void anEmptyFolderBecomesTheSameServerWhichVerifiesAndRebuilds(@TempDir Path folder) throws IOException {
        cli.run(
                        "restore",
                        archive.toString(),
                        "--data-dir",
                        folder.resolve("data").toString())
                .exits(0);

        try (ServerProcess server = ServerProcess.serve(folder)) {
            answersAsBefore(server);
            Cli root = cli.as(server.client());
            assertThat(root.run("rebuild", "--json").json().findValuesAsString("rebuilding"))
                    .containsOnly("false");
            assertThat(root.run("verify").text()).contains("match the log");
        }
    }

    @Test
    void anEmptyClusterBecomesTheSameServer(@TempDir Path folder) throws IOException {
        assumeTrue(OwnStores.named(), "MEMOIR_TEST_POSTGRES_URL and MEMOIR_TEST_MONGODB_URI are not both set");
        try (OwnStores stores = OwnStores.onNamedServers()) {
            Cli cluster = cli.with("MEMOIR_POSTGRES_URL", stores.settings().get("memoir.postgres-url"));
            cluster.run("restore", archive.toString()).exits(0);
            assertThat(cluster.run("restore", archive.toString()).exits(1).err())
                    .contains("not empty");

            ProcessBuilder node = ServerProcess.command(folder);
            stores.settings()
                    .forEach((name, value) ->
                            node.environment().put(name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
            try (ServerProcess server = new ServerProcess(node)) {
                answersAsBefore(server);
            }
        }
    }

    @Test
    void aBadArchiveOrAFolderInUseChangesNothing(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(archive);
        Path half = Files.write(folder.resolve("half"), Arrays.copyOf(whole, whole.length / 2));

        assertThat(cli.run(
                                "restore",
                                half.toString(),
                                "-d",
                                folder.resolve("data").toString())
                        .exits(1)
                        .err())
                .contains("cut short");
        assertThat(cli.run("restore", archive.toString(), "-d", folder.toString())
                        .exits(1)
                        .err())
                .contains("not empty");

        assertThat(folder.toFile().list()).containsExactly("half");
    }

    private void answersAsBefore(ServerProcess server) {
        Client restored = new Client(server.address(), tenant.headers());
        assertThat(answersOf(restored)).isEqualTo(answers);
        restored.patch("memories/" + changed, "{'content':'Drinks water'}").has("{'version':3}");
        assertThat(restored.recall("{'query':'What do they drink?','limit':1}").ids())
                .containsExactly(changed);
    }

    private List<String> answersOf(Client api) {
        return Stream.concat(
                        Stream.of(
                                        "events",
                                        "memories/" + changed + "/history",
                                        "memories?asOf=" + then,
                                        "/v1/admin/keys")
                                .map(path -> api.get(path).is(200).body()),
                        Tenants.items(api, "").stream())
                .toList();
    }
}
