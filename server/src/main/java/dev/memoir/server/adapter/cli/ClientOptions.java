package dev.memoir.server.adapter.cli;

import picocli.CommandLine.Option;

/** The options of every command that calls a server and prints its answer. */
final class ClientOptions extends ConnectionOptions {
    @Option(names = "--json", order = 94, description = "Prints JSON, for scripts.")
    private boolean json;

    boolean json() {
        return json;
    }

    /** Prints the reply's JSON if {@code --json} was given, and otherwise runs the action. */
    void show(JsonValue reply, Runnable printAsText) {
        if (json) {
            Terminal.print(reply);
        } else {
            printAsText.run();
        }
    }
}
