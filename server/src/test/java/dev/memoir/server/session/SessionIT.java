package dev.memoir.server.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionIT {

    @TempDir
    private Path folder;

    @Test
    void aRootSessionOutlastsARestartButNotItsKeyOrItsLifetime() throws IOException {
        Reply signedIn;
        try (ServerProcess server = ServerProcess.serve(folder)) {
            signedIn = signIn(server, ServerProcess.KEY);
        }
        try (ServerProcess server = ServerProcess.serve(folder)) {
            ask(server, signedIn).has("{'scope':'root'}");
        }

        ProcessBuilder command = ServerProcess.command(folder);
        command.environment().putAll(Map.of("MEMOIR_API_KEY", "replaced", "MEMOIR_SESSION_LIFETIME", "1s"));
        try (ServerProcess server = new ServerProcess(command)) {
            ask(server, signedIn).is(401);
            Reply brief = signIn(server, "replaced");
            await().until(() -> ask(server, brief).status() == 401);
            assertThat(Instant.now()).isAfterOrEqualTo(Instant.parse(brief.text("/expiresAt")));
        }
    }

    private static Reply signIn(ServerProcess server, String key) {
        return server.client()
                .anonymous()
                .post("/v1/session", "{'apiKey':'%s'}", key)
                .is(200);
    }

    private static Reply ask(ServerProcess server, Reply signedIn) {
        return server.client().anonymous().withCookieOf(signedIn).get("/v1/session");
    }
}
