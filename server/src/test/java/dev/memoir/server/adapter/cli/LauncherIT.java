package dev.memoir.server.adapter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher in a small checkout, whose Maven wrapper only copies the jar that this build made. */
class LauncherIT {

    @TempDir
    private Path folder;

    private Path checkout;
    private Path source;
    private ProcessBuilder launcher;

    @BeforeEach
    void makeACheckoutAndALinkToItsLauncher() throws IOException {
        checkout = folder.resolve("a checkout");
        source = Files.createFile(
                Files.createDirectories(checkout.resolve("server/src/main")).resolve("Source.java"));
        Files.createFile(checkout.resolve("pom.xml"));
        Files.createFile(checkout.resolve("server/pom.xml"));
        Files.copy(Path.of("../memoir"), checkout.resolve("memoir"), StandardCopyOption.COPY_ATTRIBUTES);
        script(
                checkout.resolve("mvnw"),
                "echo Maven ran; mkdir -p server/target; cp '" + ServerProcess.JAR + "' server/target");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/memoir"));
        launcher = new ProcessBuilder(link.toString(), "--version");
        launcher.environment().put("JAVA_HOME", System.getProperty("java.home"));
    }

    @Test
    void buildsOnlyWhenTheJarIsMissingOrStale() throws IOException {
        assertThat(run(0)).contains("Maven ran").containsPattern("memoir \\d");
        assertThat(run(0)).doesNotContain("Maven ran");

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));

        assertThat(run(0)).contains("Maven ran");
    }

    @Test
    void passesJavaOptionsOn() throws IOException {
        launcher.environment().put("JAVA_OPTS", "-Dcolour=teal -XshowSettings:properties");

        assertThat(run(0)).contains("colour = teal");
    }

    @Test
    void leavesTheCollectorToWhoeverChoosesOne() throws IOException {
        script(
                Files.createDirectories(folder.resolve("echo/bin")).resolve("java"),
                "echo 'openjdk version \"17.0.15\"' \"$@\" >&2");
        launcher.environment().put("JAVA_HOME", folder.resolve("echo").toString());
        launcher.environment().put("JAVA_OPTS", "-XX:+UseZGC");
        launcher.command().set(launcher.command().size() - 1, "serve");

        assertThat(run(0)).contains("-XX:+UseZGC", " serve").doesNotContain("UseParallelGC");
    }

    @ParameterizedTest
    @CsvSource({"1.8.0_402, 8", "11.0.22, 11"})
    void refusesAnOldJava(String version, int feature) throws IOException {
        script(
                Files.createDirectories(folder.resolve("old/bin")).resolve("java"),
                "echo 'openjdk version \"" + version + "\" 2024-01-16' >&2");
        launcher.environment().put("JAVA_HOME", folder.resolve("old").toString());

        assertThat(run(1)).contains("Java 17 or newer", "is Java " + feature).doesNotContain("Maven ran");
    }

    @Test
    void saysSoWhenThereIsNoJava() throws IOException {
        launcher.environment().put("JAVA_HOME", folder.resolve("nowhere").toString());

        assertThat(run(1)).contains("Cannot find", "JAVA_HOME");
    }

    private String run(int exitCode) throws IOException {
        try (ServerProcess process = new ServerProcess(launcher)) {
            assertThat(process.exitCode()).as(process.output()).isEqualTo(exitCode);
            return process.output();
        }
    }

    private static void script(Path file, String line) throws IOException {
        Files.writeString(file, "#!/bin/sh\n" + line + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
