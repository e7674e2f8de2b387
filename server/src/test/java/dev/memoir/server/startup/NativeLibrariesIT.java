package dev.memoir.server.startup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.io.support.PropertiesLoaderUtils;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class NativeLibrariesIT {
    @TempDir
    private Path folder;

    /** The real library, changed to ask for a glibc that no system has, fails as it does on a system that is too old. */
    @Test
    void aGlibcThatIsTooOldIsExplained() throws IOException {
        String version = PropertiesLoaderUtils.loadAllProperties("native/lib/tokenizers.properties")
                .getProperty("version");
        Path unpacked = Files.createDirectories(folder.resolve("tokenizers/" + version + "-cpu-linux-x86_64"));
        try (InputStream packed = getClass().getResourceAsStream("/native/lib/linux-x86_64/cpu/libtokenizers.so")) {
            String library = new String(packed.readAllBytes(), ISO_8859_1);
            Files.writeString(
                    unpacked.resolve("libtokenizers.so"), library.replace("GLIBC_2.34", "GLIBC_9.34"), ISO_8859_1);
        }
        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().put("DJL_CACHE_DIR", folder.toString());

        assertThat(failedStart(command)).contains("GLIBC_9.34");
    }

    @Test
    void anOnnxRuntimeThatDoesNotLoadIsExplained() throws IOException {
        Files.writeString(folder.resolve("libonnxruntime.so"), "Not a library");
        ProcessBuilder command = ServerProcess.command(folder);
        command.command().add(1, "-Donnxruntime.native.path=" + folder);

        assertThat(failedStart(command)).contains("libonnxruntime.so");
    }

    /** With an empty cache and no hub, any other message would be about the model. */
    private String failedStart(ProcessBuilder command) throws IOException {
        command.environment().put("HF_HUB_CACHE", folder.resolve("cache").toString());
        command.environment().put("HF_HUB_OFFLINE", "1");
        try (ServerProcess server = new ServerProcess(command)) {
            assertThat(server.exitCode()).isOne();
            assertThat(server.output())
                    .contains("glibc 2.34 or newer", "MEMOIR_EMBEDDING_URL")
                    .doesNotContain("\tat ");
            return server.output();
        }
    }
}
