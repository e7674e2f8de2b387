package dev.memoir.query.adapter.huggingface;

import static dev.memoir.query.adapter.huggingface.LoopbackHub.COMMIT;
import static dev.memoir.query.adapter.huggingface.LoopbackHub.MODEL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.query.port.embedding.Loopback;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class HubTest {

    private static final String WEIGHTS = "onnx/model.onnx";
    private static final byte[] BYTES = "weights ".repeat(250_000).getBytes(UTF_8);

    private final LoopbackHub server = new LoopbackHub();
    private final Map<String, String> environment = new HashMap<>();
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();

    @TempDir
    private Path home;

    @BeforeEach
    void publish() {
        server.files.putAll(Map.of(WEIGHTS, BYTES, "tokenizer.json", "{}".getBytes(UTF_8)));
        environment.putAll(Map.of("HF_ENDPOINT", server.url() + "/", "HF_HOME", home.toString()));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void downloadsIntoTheLayoutThatOtherClientsUseAndShowsProgress() throws IOException {
        Path file = hub().latest(MODEL).file(WEIGHTS).orElseThrow();

        assertThat(file).isEqualTo(cached(WEIGHTS)).hasBinaryContent(BYTES);
        assertThat(shown.toString(UTF_8)).contains(MODEL, "2.0 MB", "100%");
    }

    @Test
    void asksNothingOnceItKnowsWhatTheModelHasAndLacks() throws IOException {
        hub().latest(MODEL).file(WEIGHTS);
        hub().latest(MODEL).file("1_Pooling/config.json");
        server.atHub.clear();

        assertThat(hub().latest(MODEL).file(WEIGHTS)).isPresent();
        assertThat(hub().latest(MODEL).file("1_Pooling/config.json")).isEmpty();
        assertThat(server.atHub).isEmpty();
    }

    @Test
    void aModelThatIsHiddenForAWhileIsNotRememberedAsEmpty() throws IOException {
        ModelSnapshot model = hub().latest(MODEL);
        server.hidden = true;
        assertThatThrownBy(() -> model.file(WEIGHTS)).hasMessageContaining("HF_TOKEN");

        server.hidden = false;

        assertThat(hub().latest(MODEL).file(WEIGHTS)).isPresent();
    }

    @Test
    void showsTheTokenToTheHubAlone() throws IOException {
        environment.put("HF_TOKEN", "hf_hush");

        hub().latest(MODEL).file(WEIGHTS);

        assertThat(server.atHub).extracting("authorization").containsOnly("Bearer hf_hush");
        assertThat(server.atStorage).extracting("authorization").containsOnlyNulls();
    }

    @Test
    void offlineItUsesTheCacheAndAsksNothing() throws IOException {
        hub().latest(MODEL).file(WEIGHTS);
        server.atHub.clear();
        environment.put("HF_HUB_OFFLINE", "1");

        assertThat(hub().latest(MODEL).file(WEIGHTS)).isPresent();
        assertThat(hub().latest(MODEL).file("config.json")).isEmpty();
        assertThatIOException().isThrownBy(() -> hub().latest("acme/other")).withMessageContaining("HF_HUB_OFFLINE");
        assertThat(server.atHub).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {WEIGHTS, "tokenizer.json"})
    void fetchesAgainWhatArrivesDamaged(String path) throws IOException {
        server.corrupt.set(1);

        assertThat(hub().latest(MODEL).file(path).orElseThrow()).hasBinaryContent(server.files.get(path));
    }

    @Test
    void keepsNothingThatDiffersFromThePinnedChecksum() {
        ModelSnapshot snapshot = hub().pinned(MODEL, COMMIT, Map.of(WEIGHTS, "0".repeat(64)));

        assertThatIOException().isThrownBy(() -> snapshot.file(WEIGHTS)).withMessageContaining("checksum");
        assertThat(cached(WEIGHTS)).doesNotExist();
    }

    @Test
    void replacesAPinnedFileThatWasDamagedInTheCache() throws IOException {
        ModelSnapshot snapshot = hub().pinned(MODEL, COMMIT, Map.of(WEIGHTS, LoopbackHub.sha256(BYTES)));
        Files.writeString(snapshot.file(WEIGHTS).orElseThrow(), "damaged");

        assertThat(snapshot.file(WEIGHTS).orElseThrow()).hasBinaryContent(BYTES);
    }

    @Test
    void keepsNothingOfADownloadThatBreaksOff() {
        try (Loopback mirror = new Loopback(exchange -> {
            exchange.sendResponseHeaders(200, BYTES.length);
            exchange.getResponseBody().write(BYTES, 0, 100_000);
            throw new IOException("The server drops the connection");
        })) {
            environment.put("HF_ENDPOINT", mirror.url());

            assertThatIOException()
                    .isThrownBy(() -> hub().pinned(MODEL, COMMIT, Map.of()).file(WEIGHTS));
            assertThat(cached(WEIGHTS)).doesNotExist();
        }
    }

    @Test
    void resumesADownloadThatBreaksOffAlsoAtTheNextStart() throws IOException {
        server.breakAfter = 450_000;

        assertThatIOException().isThrownBy(() -> hub().latest(MODEL).file(WEIGHTS));

        assertThat(hub().latest(MODEL).file(WEIGHTS).orElseThrow()).hasBinaryContent(BYTES);
        assertThat(server.offsets).containsExactly(0, 450_000, 900_000, 1_350_000, 1_800_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ignores ranges", "damaged part", "too long a part"})
    void startsAgainIfThePartThatItHasIsOfNoUse(String reason) throws IOException {
        server.breakAfter = 450_000;
        server.corrupt.set(reason.equals("damaged part") ? 1 : 0);
        assertThatIOException().isThrownBy(() -> hub().latest(MODEL).file(WEIGHTS));
        server.breakAfter = Integer.MAX_VALUE;
        server.ignoresRanges = reason.equals("ignores ranges");
        if (reason.equals("too long a part")) {
            server.files.put(WEIGHTS, "short".getBytes(UTF_8));
        }

        assertThat(hub().latest(MODEL).file(WEIGHTS).orElseThrow()).hasBinaryContent(server.files.get(WEIGHTS));
        assertThat(server.offsets).endsWith(0);
    }

    @ParameterizedTest
    @CsvSource({"Retry-After, 1", "RateLimit, '\"resolvers\";r=0;t=1'"})
    void sitsOutAShortRateLimit(String header, String value) throws IOException {
        List<Long> asked = new CopyOnWriteArrayList<>();
        try (Loopback mirror = new Loopback(exchange -> {
            asked.add(System.nanoTime());
            Loopback.reply(exchange, asked.size() == 1 ? 429 : 200, "{}".getBytes(UTF_8), header, value);
        })) {
            environment.put("HF_ENDPOINT", mirror.url());

            assertThat(hub().pinned(MODEL, COMMIT, Map.of()).file("config.json"))
                    .isPresent();
            assertThat(Duration.ofNanos(asked.get(1) - asked.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
        }
    }

    @Test
    void saysHowLongALongRateLimitLasts() {
        try (Loopback mirror = new Loopback(
                exchange -> Loopback.reply(exchange, 429, new byte[0], "RateLimit", "\"resolvers\";r=0;t=280"))) {
            environment.put("HF_ENDPOINT", mirror.url());

            assertThatIOException().isThrownBy(() -> hub().latest(MODEL)).withMessageContainingAll("280 s", "HF_TOKEN");
        }
    }

    @Test
    void processesThatStartTogetherDownloadOnce() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Fetch.class.getName());
        builder.environment().keySet().removeIf(name -> name.startsWith("HF_"));
        builder.environment().putAll(environment);
        List<Process> processes = new ArrayList<>();
        try {
            for (int i = 0; i < 3; i++) {
                processes.add(builder.start());
            }
            for (Process process : processes) {
                assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
                assertThat(process.exitValue()).isZero();
            }
        } finally {
            processes.forEach(Process::destroy);
        }

        assertThat(server.atStorage).hasSize(1);
        assertThat(cached(WEIGHTS)).hasBinaryContent(BYTES);
    }

    static final class Fetch {
        public static void main(String[] arguments) throws IOException {
            new Hub(System.getenv(), System.err).latest(MODEL).file(WEIGHTS).orElseThrow();
        }
    }

    private Hub hub() {
        return new Hub(environment, new PrintStream(shown, true, UTF_8));
    }

    private Path cached(String path) {
        return home.resolve("hub/models--acme--encoder/snapshots/" + COMMIT).resolve(path);
    }
}
