package dev.memoir.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/**
 * The built jar, unpacked and with an archive of its loaded classes, as Spring Boot recommends for a quick start. Tests
 * start a server about a hundred times, and this nearly halves each start. {@link Cli} runs the jar as it is built.
 */
final class UnpackedJar {
    private static final Path FOLDER = ServerProcess.JAR.resolveSibling("unpacked");
    private static final Path JAR = FOLDER.resolve(ServerProcess.JAR.getFileName());
    private static final Path ARCHIVE = FOLDER.resolve("classes.jsa");

    /** What follows the JVM's other options. */
    static final List<String> ARGUMENTS = prepare();

    private UnpackedJar() {}

    private static List<String> prepare() {
        // Several test JVMs may get here at once.
        try (FileChannel lock = FileChannel.open(
                FOLDER.resolveSibling("unpacked.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (ARCHIVE.toFile().lastModified() < ServerProcess.JAR.toFile().lastModified()) {
                unpackAndArchive();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.of("-XX:SharedArchiveFile=" + ARCHIVE, "-Xlog:cds*=off", "-jar", JAR.toString());
    }

    private static void unpackAndArchive() throws IOException {
        FileSystemUtils.deleteRecursively(FOLDER);
        try (ServerProcess extraction = new ServerProcess(new ProcessBuilder(
                ServerProcess.JAVA.toString(),
                "-Djarmode=tools",
                "-jar",
                ServerProcess.JAR.toString(),
                "extract",
                "--destination",
                FOLDER.toString()))) {
            assertThat(extraction.exitCode()).as(extraction.output()).isZero();
        }
        try (ServerProcess training = new ServerProcess(ServerProcess.command(
                FOLDER, List.of("-XX:ArchiveClassesAtExit=" + ARCHIVE, "-jar", JAR.toString())))) {
            training.client().store("{'content':'A write and a recall load the classes that most tests need'}");
            training.client().recall("{'query':'classes'}");
            training.stop();
        }
    }
}
