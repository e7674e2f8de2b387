package dev.memoir.server.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The built jar, running as a process of its own in a 512 MB heap, with its output in a file. */
public final class ServerProcess implements AutoCloseable {

    public static final String KEY = "a-root-key-for-tests";
    public static final Path JAR = Path.of("target", "memoir.jar").toAbsolutePath();
    public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final Pattern READY = Pattern.compile("ready at (http://\\S+)(?s).*curl .*\\n");

    /** It has other digits, a time zone off the hour, and a charset that lacks most letters. */
    static final List<String> UNUSUAL_HOST = List.of(
            "-Duser.language=ar", "-Duser.country=EG", "-Duser.timezone=Asia/Kathmandu", "-Dfile.encoding=US-ASCII");

    private final Process process;
    private final Path output;

    public ServerProcess(ProcessBuilder command) throws IOException {
        output = Files.createTempFile("memoir-output", ".txt");
        process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    /** Serves {@code folder/data} on a free port, whatever settings the tests' own environment has. */
    public static ProcessBuilder command(Path folder) {
        return command(folder, UnpackedJar.ARGUMENTS);
    }

    public static ProcessBuilder command(Path folder, List<String> jarArguments) {
        ProcessBuilder command =
                new ProcessBuilder(JAVA.toString(), "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
        command.command().addAll(UNUSUAL_HOST);
        command.command().addAll(jarArguments);
        command.command().add("serve");
        command.environment().keySet().removeIf(name -> name.startsWith("MEMOIR_"));
        command.environment().putAll(Map.of("MEMOIR_PORT", "0", "MEMOIR_API_KEY", KEY));
        return command.directory(folder.toFile());
    }

    public static ServerProcess serve(Path folder) throws IOException {
        return new ServerProcess(command(folder));
    }

    /** Waits for the welcome. */
    public URI address() {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || READY.matcher(output()).find());
        Matcher ready = READY.matcher(output());
        assertThat(ready.find()).as(output()).isTrue();
        return URI.create(ready.group(1));
    }

    public Client client() {
        return Client.of(address(), KEY);
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Process process() {
        return process;
    }

    public int exitCode() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** SIGTERM, which runs the same shutdown as Ctrl-C. */
    public void stop() {
        process.destroy();
        exitCode();
    }

    /** SIGKILL. */
    public void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        exitCode();
    }

    @Override
    public void close() throws IOException {
        kill();
        Files.delete(output);
    }
}
