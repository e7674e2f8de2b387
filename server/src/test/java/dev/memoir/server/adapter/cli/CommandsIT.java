package dev.memoir.server.adapter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Cli;
import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Receiver;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import dev.memoir.server.transfer.SampleExports;
import dev.memoir.server.transfer.Tenants;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each client command as a process, against the tests' shared server. */
class CommandsIT extends HttpTest {
    @TempDir
    private Path folder;

    private Cli cli;

    @BeforeEach
    void useTheTenantsKey() {
        cli = new Cli(folder, Map.of()).as(api);
    }

    @Test
    void whatIsRememberedIsRecalled() {
        String id = cli.run("remember", "@ada", "prefers", "dark mode", "-t", "ui", "-m", "{\"n\":1.50}")
                .text();
        cli.pipe("Zoë is allergic to nuts\n", "remember", "-", "--user", "zoe").exits(0);

        assertThat(api.get("memories/" + id)
                        .has("{'content':'@ada prefers dark mode','tags':['ui']}")
                        .body())
                .contains("1.50");
        assertThat(cli.run("recall", "Which theme?", "-n", "1").text().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains(id, "dark mode");
        assertThat(cli.run("recall", "food", "-u", "zoe", "--json").json().findValuesAsString("content"))
                .containsExactly("Zoë is allergic to nuts");
    }

    @Test
    void noTextSteersTheTerminal() {
        String id = api.store("{'content':'Red \\u001b[31m \\u009b2J \\u202e \\r\\nend'}");

        for (String[] command :
                List.of(new String[] {"recall", "red"}, new String[] {"history", id}, new String[] {"export"})) {
            assertThat(cli.run(command).text()).contains("\\u009b2J").doesNotContainPattern("[\\x1b\\x9b\\r\\u202e]");
        }
        assertThat(cli.run("recall", "red", "--json")
                        .json()
                        .at("/memories/0/content")
                        .asString())
                .isEqualTo(api.get("memories/" + id).text("/content"));
    }

    @Test
    void historyShowsEachChange() {
        String id = api.store("{'content':'Lives in Berlin'}");
        api.patch("memories/" + id, "{'content':'Lives in Madrid'}").is(200);
        api.put("/agents/scout/memory/a%2Fb", "{'value':7}").succeeded();

        assertThat(cli.run("history", id).text())
                .containsSubsequence("memory.stored", "Berlin", "memory.updated", "content: Lives in Madrid");
        assertThat(cli.run("history", "scout", "--entry", "a/b", "--json")
                        .json()
                        .get("type")
                        .asString())
                .isEqualTo("entry.written");
        assertThat(cli.run("history", "mem_none").exits(1).err()).contains("not found");
    }

    @Test
    void eventsAreFollowedUntilTheKeyIsRevoked() throws IOException {
        Reply key = api.post("/v1/admin/keys", "{'scope':'read'}");
        api.store("{'content':'Before'}");
        Cli reader = cli.with("MEMOIR_API_KEY", key.text("/apiKey"));

        try (ServerProcess feed = new ServerProcess(reader.command("events", "--follow"))) {
            await().atMost(ServerProcess.PATIENCE).until(() -> feed.output().contains("Before"));
            api.store("{'content':'Meanwhile'}");
            await().atMost(ServerProcess.PATIENCE).until(() -> feed.output().contains("Meanwhile"));
            api.delete("/v1/admin/keys/" + key.id()).is(200);
            api.store("{'content':'Afterwards'}");

            assertThat(feed.exitCode()).isEqualTo(1);
            assertThat(feed.output())
                    .containsOnlyOnce("Before")
                    .containsOnlyOnce("Meanwhile")
                    .doesNotContain("Afterwards");
        }
        assertThat(cli.run("events", "--after", "-1", "--type", "memory.stored", "-n", "2", "--json")
                        .text()
                        .lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("Meanwhile");
    }

    @Test
    void anExportIsImportedIntoAnotherTenant() throws IOException {
        Tenants.fill(api);
        Client other = ROOT.newTenant();

        assertThat(cli.run("export", "all.jsonl", "--json").json().get("items").asInt())
                .isEqualTo(11);
        assertThat(cli.run("export", "all.jsonl").exits(1).err()).contains("--force");
        assertThat(cli.as(other)
                        .pipe(Files.readString(folder.resolve("all.jsonl")), "import", "-")
                        .text())
                .containsPattern("memories +3 +0");

        assertThat(Tenants.items(other, "")).isEqualTo(Tenants.items(api, ""));
    }

    @Test
    void aFolderGivesItsNotesAndExportsOnce() throws IOException {
        Path notes = Files.createDirectories(folder.resolve("in/team"));
        Files.writeString(notes.resolve("ops.md"), "# Deploys\nOn Tuesdays.\n\n| Content | Owner |\n");
        Files.writeString(notes.resolve(".draft.md"), "Hidden");
        Files.write(notes.resolve("photo.png"), new byte[] {-119, 80});
        Files.write(notes.resolve("legacy.txt"), "Café".getBytes(StandardCharsets.ISO_8859_1));
        Files.write(folder.resolve("in/claude.zip"), SampleExports.zip("conversations.json", SampleExports.CLAUDE));

        assertThat(cli.run("import", "in", "--agent", "new").exits(1).err())
                .contains("legacy.txt", "--charset", "team/photo.png");
        assertThat(cli.run("import", "in", "--agent", "new", "--charset", "latin1")
                        .text())
                .containsPattern("memories +1 +3");

        Reply stored = api.get("memories?origin=stored&agentId=new");
        assertThat(stored.each("content")).containsExactly("Café", "# Deploys\nOn Tuesdays.\n\n| Content | Owner |");
        stored.at("/items/1").has("{'metadata':{'file':'team/ops.md','heading':'Deploys'}}");
    }

    @Test
    void aTableInATextFileIsStillATableAndAnEmptyArrayFails() throws IOException {
        Files.writeString(folder.resolve("table.txt"), "Title\ncontent\toccurredAt\nTea\t01/02/2025\n");

        cli.run("import", "table.txt", "--date-order", "mdy").exits(0);

        api.get("memories").at("/items/0").has("{'content':'Tea','occurredAt':'2025-01-02T00:00:00.000000Z'}");
        assertThat(cli.pipe("[]", "import", "-").exits(1).err()).contains("empty");
    }

    @Test
    void anImportWithABadLineFailsAndTheMendedFileAddsOnlyThatLine() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.csv"), "content;type\nTea;\nFigs;funny\n");
        assertThat(cli.run("import", "notes.csv").exits(1).err()).contains("line 3", "type must be one of");

        Files.writeString(file, "content;type\nTea;\nFigs;episodic\n");

        assertThat(cli.run("import", "notes.csv").text()).containsPattern("memories +1 +1");
        assertThat(cli.as(api.newKey("{'scope':'read'}"))
                        .run("import", "notes.csv")
                        .exits(1)
                        .err())
                .contains("scope write");
        assertThat(cli.run("import", "missing.csv").exits(1).err()).contains("no such file");
    }

    @Test
    void anErasureNeedsConsentAndEndsWithItsReceipt() {
        String id = api.store("{'content':'Passport QZ4471','userId':'u1'}");

        assertThat(cli.run("erase", "--user", "u1").exitCode()).isNotZero();
        api.get("memories/" + id).is(200);

        assertThat(cli.run("erase", "--user", "u1", "--yes").text()).containsPattern("completed +1");
        api.get("memories/" + id).notFound();
    }

    @Test
    void aKeyIsCreatedListedAndRevoked() {
        Client reader = Client.of(
                api.server(),
                cli.run("keys", "create", "read", "--name", "Dashboard").text());
        reader.get("memories").is(200);

        String row = cli.run("keys", "list")
                .text()
                .lines()
                .filter(line -> line.endsWith("Dashboard"))
                .findFirst()
                .orElseThrow();
        cli.run("keys", "revoke", row.substring(0, row.indexOf(' '))).exits(0);

        reader.get("memories").is(401);
    }

    @Test
    void aWebhookIsCreatedShownFailingRetriedAndDeleted() throws Exception {
        try (Receiver receiver = new Receiver().answering(410)) {
            String secret = cli.run("webhooks", "create", receiver.url(), "--types", "memory.stored")
                    .text();
            String memory = api.store("{'content':'A note'}");
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> api.get("/v1/admin/webhooks").each("status").contains("failing"));
            String id = api.get("/v1/admin/webhooks").ids().get(0);
            assertThat(cli.run("webhooks", "list").text()).contains(id, "failing", "answered 410");

            receiver.answering(204);
            cli.run("webhooks", "retry", id).exits(0);
            receiver.awaitAccepted(List.of(memory));
            receiver.requests().get(1).verify(secret);
            cli.run("webhooks", "delete", id).exits(0);
            api.get("/v1/admin/webhooks").has("{'total':0}");
        }
    }

    @Test
    void theKeyIsFoundInTheDataFolder() throws IOException {
        Cli keyless = new Cli(
                folder, Map.of("MEMOIR_PORT", Integer.toString(api.server().getPort())));
        assertThat(keyless.run("recall", "tea").exits(2).err()).contains("MEMOIR_API_KEY");

        Files.writeString(
                Files.createDirectory(folder.resolve("data")).resolve("root.key"),
                cli.settings().get("MEMOIR_API_KEY") + "\n");

        keyless.run("recall", "tea").exits(0);
    }

    @Test
    void theExitCodeTellsARefusalFromMisuseAndFromSilence() throws IOException {
        assertThat(cli.run("remember", "tea", "--key", "wrong").exits(1).err()).contains("does not know this key");
        assertThat(cli.run("backup", "memoir.backup").exits(1).err()).contains("root key");
        cli.run("recall").exits(2);
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            assertThat(cli.run("recall", "tea", "--port", Integer.toString(deaf.getLocalPort()))
                            .exits(3)
                            .err())
                    .contains("memoir serve");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aClientCommandLoadsNoSpring() throws IOException {
        cli.with("JDK_JAVA_OPTIONS", "-Xlog:class+load:file=classes.txt")
                .run("recall", "tea")
                .exits(0);

        assertThat(Files.readString(folder.resolve("classes.txt")))
                .contains("dev.memoir.server.adapter.cli.RecallSubcommand")
                .doesNotContainPattern(" org\\.springframework\\.(?!boot\\.loader)| tools\\.jackson\\.databind");
    }
}
