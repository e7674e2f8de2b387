package dev.memoir.server.startup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivacyIT {

    private static final String WORD = "quokkaberry";

    @TempDir
    private Path folder;

    @Test
    void neitherTheLogNorTheOutputHoldsUsersTextOrKeys() throws IOException {
        try (ServerProcess server = ServerProcess.serve(folder)) {
            String key = server.client()
                    .post("/v1/admin/tenants", "{'name':'%s'}", WORD)
                    .text("/apiKey");
            Client api = Client.of(server.address(), key);
            UnaryOperator<String> marked = text -> text.replace("@", WORD);
            api.post(
                            "agents",
                            marked.apply(
                                    "{'id':'@','name':'@','description':'@','instructions':'@','metadata':{'@':'@'}}"))
                    .is(201);
            api.post("collections", marked.apply("{'name':'@','description':'@'}"))
                    .is(201);
            api.newKey(marked.apply("{'scope':'read','agentId':'@','name':'@'}"));
            String memory = api.with("Idempotency-Key", WORD)
                    .store(
                            marked.apply(
                                    "{'content':'@','agentId':'@','tags':['@'],'metadata':{'@':'@'},'userId':'@','conversationId':'@','speaker':'@'}"));
            api.patch("memories/" + memory, marked.apply("{'content':'More @'}"))
                    .is(200);
            api.put(marked.apply("/agents/@/memory/@"), marked.apply("{'value':'@'}"))
                    .is(200);
            Client stores = api.with("database-id-hash", WORD);
            stores.post("/api/memory/create", marked.apply("{'storeName':'@'}")).is(200);
            stores.post(
                            marked.apply("/api/memory/@/records"),
                            marked.apply("{'id':'@','content':'@','embedding':[1],'metadata':{'@':'@'}}"))
                    .is(200);
            api.post("/v1/session", "{'apiKey':'%s'}", key).is(200);
            api.post("agents", marked.apply("{'id':'@','name':'@'}")).is(409);
            api.post("memories", marked.apply("{'content':@}")).is(400);
            api.recall(marked.apply("{'query':'@','metadata':{'$@':1}}")).is(400);
            api.get("agents/no-" + WORD).is(404);
            api.get("/" + WORD).is(404);
            api.raw("GET /" + WORD + " " + WORD).is(400);
            server.kill();

            assertThat(server.output()).doesNotContain(WORD, key, ServerProcess.KEY);
            assertThat(truth()).contains(memory).doesNotContain(WORD, key, ServerProcess.KEY);
        }
    }

    @Test
    void withTheModelCachedNothingLeavesTheMachine() throws Exception {
        Path trace = folder.resolve("trace");
        List<String> strace = List.of(
                "strace",
                "-f",
                "-qq",
                "--seccomp-bpf",
                "-e",
                "trace=connect,sendto,sendmsg,sendmmsg,bind",
                "-s",
                "0",
                "-o",
                trace.toString());
        assumeTrue(works(strace), "strace is not installed, or may not trace here");
        try (ServerProcess fillsTheCache = ServerProcess.serve(folder)) {
            fillsTheCache.address();
        }
        ProcessBuilder traced = ServerProcess.command(folder);
        traced.command().addAll(0, strace);

        try (ServerProcess server = new ServerProcess(traced)) {
            Client api = server.client();
            String id = api.store("{'content':'Works offline'}");
            assertThat(api.recall("{'query':'no network'}").ids()).containsExactly(id);
            server.process().children().forEach(ProcessHandle::destroy);
            server.exitCode();
        }

        // The server's own bind shows that the trace works. A look-up on a loopback resolver would leave too.
        assertThat(Files.readAllLines(trace).stream().filter(call -> call.contains("sa_family=AF_INET")))
                .isNotEmpty()
                .allMatch(
                        call -> call.matches(".*\"((::ffff:)?127\\.0\\.0\\.1|::1)\".*") && !call.contains("htons(53)"));
    }

    /** The bytes of every file but the read stores, which hold text by design. */
    private String truth() throws IOException {
        Path data = folder.resolve("data");
        StringBuilder bytes = new StringBuilder();
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(path -> !path.startsWith(data.resolve("read")))
                    .toList()) {
                bytes.append(Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toString();
    }

    private static boolean works(List<String> strace) throws InterruptedException {
        try {
            return new ProcessBuilder(Stream.concat(strace.stream(), Stream.of("true"))
                                    .toList())
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
