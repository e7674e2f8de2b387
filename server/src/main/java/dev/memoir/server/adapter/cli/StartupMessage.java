package dev.memoir.server.adapter.cli;

import dev.memoir.api.status.Status;
import dev.memoir.server.runtime.security.RootKey;
import dev.memoir.server.startup.MemoirServer;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code serve} prints. */
final class StartupMessage {

    private static final String TEXT = """
            Memoir is ready at %s%s
              Data:     %s
              Root key: %s

            Store a first memory:
              curl %s/v1/memory/memories -H "Authorization: Bearer %s" -d '{"content": "User prefers dark mode"}'
            """;

    private StartupMessage() {}

    static String of(MemoirServer server) {
        RootKey key = server.rootKey();
        String about = switch (key.origin()) {
            case SETTING -> "as set in MEMOIR_API_KEY";
            case FILE -> "in " + key.file();
            case NEW -> key.secret().text() + " (shown once, and kept in " + key.file() + ")";
        };
        String inShell = key.origin() == RootKey.Origin.SETTING
                ? "$MEMOIR_API_KEY"
                : "$(cat '" + key.file().toString().replace("'", "'\\''") + "')";
        String reach = server.host().isAnyLocalAddress() ? ", and on every other address of this machine" : "";
        return TEXT.formatted(server.address(), reach, server.dataFolder(), about, server.address(), inShell);
    }

    static String progress(List<Status.Projection> projections) {
        return projections.stream()
                .map(projection -> projection.name()
                        + (projection.failure() == null
                                ? " has " + projection.lag() + " events to go"
                                : " is failing: " + projection.failure()))
                .collect(Collectors.joining(", ", "Catching up with the log: ", ""));
    }
}
