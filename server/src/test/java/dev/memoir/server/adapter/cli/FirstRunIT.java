package dev.memoir.server.adapter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstRunIT {

    @TempDir
    private Path folder;

    @Test
    void theFirstStartShowsANewKeyOnceWithALineThatWorks() throws Exception {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().remove("MEMOIR_API_KEY");
        command.command().addAll(List.of("--data-dir", "it's here"));
        Path keyFile = folder.resolve("it's here/root.key");
        String key;
        try (ServerProcess server = new ServerProcess(command)) {
            server.address();
            key = Files.readString(keyFile).strip();
            assertThat(server.output())
                    .containsOnlyOnce(key)
                    .contains(keyFile.toRealPath().getParent().toString())
                    .doesNotContain("Spring", "INFO");
            assertThat(Files.getPosixFilePermissions(keyFile)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

            String curl = server.output()
                    .lines()
                    .filter(line -> line.contains("curl "))
                    .findFirst()
                    .orElseThrow();
            assertThat(new ProcessBuilder("sh", "-c", curl + " --fail --noproxy '*'")
                            .start()
                            .waitFor())
                    .isZero();

            server.stop();
            assertThat(server.output()).endsWith("Memoir has stopped.\n").doesNotContain("Exception", "ERROR");
        }

        try (ServerProcess server = new ServerProcess(command)) {
            Client.of(server.address(), key).get("memories").has("{'total':1}");
            assertThat(server.output()).doesNotContain(key);
        }
    }

    @Test
    void aTakenPortIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            failsSaying(Map.of("MEMOIR_PORT", "" + taken.getLocalPort()), "port " + taken.getLocalPort(), "--port");
        }
    }

    @Test
    void aSecondServerOnTheSameFolderIsRefused() throws IOException {
        try (ServerProcess first = ServerProcess.serve(folder)) {
            Client api = first.client();

            failsSaying(Map.of(), "Another Memoir", "--data-dir");
            api.store("{'content':'Undisturbed'}");
        }
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamed() throws IOException {
        // Permissions would not stop root, as whom CI runs.
        Path file = Files.createFile(folder.resolve("a-file"));

        failsSaying(Map.of("MEMOIR_DATA_DIR", file.resolve("data").toString()), "Cannot write", "a-file", "--data-dir");
    }

    @Test
    void aTemporaryFolderThatCannotHoldALibraryIsNamed() throws IOException {
        Path file = Files.createFile(folder.resolve("a-file"));

        failsSaying(Map.of("JDK_JAVA_OPTIONS", "-Dorg.sqlite.tmpdir=" + file), "a-file", "noexec");
    }

    @Test
    void aMissingModelNamesTheChoicesAndLeavesNoUnseenKey() throws IOException {
        Path empty = Files.createDirectory(folder.resolve("no-model"));

        failsSaying(
                Map.of("MEMOIR_EMBEDDING_MODEL", empty.toString(), "MEMOIR_API_KEY", ""),
                "no-model",
                "MEMOIR_EMBEDDING_URL",
                "HF_HOME");
        assertThat(folder.resolve("data/root.key")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "MEMOIR_PORT, http",
        "MEMOIR_PORT, 70000",
        "MEMOIR_API_KEY, two words",
        "MEMOIR_EMBEDDING_TIMEOUT, soon",
        "MEMOIR_EMBEDDING_WINDOW, 3"
    })
    void aBadSettingIsNamed(String name, String value) throws IOException {
        failsSaying(Map.of(name, value), name);
    }

    @Test
    void aBrokenSettingsFileIsNamed() throws IOException {
        Files.writeString(folder.resolve("memoir.yaml"), "memoir: [unclosed");

        failsSaying(Map.of(), "memoir.yaml");
    }

    private void failsSaying(Map<String, String> settings, String... words) throws IOException {
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().putAll(settings);
        try (ServerProcess server = new ServerProcess(command)) {
            assertThat(server.exitCode()).as(server.output()).isEqualTo(1);
            assertThat(server.output()).contains(words).doesNotContain("\tat ", "Exception");
            assertThat(server.output().lines()).hasSizeLessThan(10);
        }
    }
}
