package dev.memoir.server.adapter.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name an agent and a user. */
final class OwnerOptions {
    @Option(
            names = {"-a", "--agent"},
            paramLabel = "ID",
            order = 1,
            description = "The agent.")
    private @Nullable String agent;

    @Option(
            names = {"-u", "--user"},
            paramLabel = "ID",
            order = 2,
            description = "The user.")
    private @Nullable String user;

    JsonValue fields() {
        return JsonValue.object("agentId", agent, "userId", user);
    }
}
