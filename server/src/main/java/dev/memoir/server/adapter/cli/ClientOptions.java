package dev.memoir.server.adapter.cli;

import picocli.CommandLine.Option;

/** The options of every command that calls a server and prints its answer. */
final class ClientOptions extends ConnectionOptions {
    @Option(names = "--json", order = 94, description = "Prints JSON, for scripts.")
    private boolean json;

    boolean json() {
        return json;
    }

    /** Prints a reply as it is for scripts, or else in the way given. */
    void show(JsonValue reply, Runnable forPeople) {
        if (json) {
            Terminal.print(reply);
        } else {
            forPeople.run();
        }
    }
}
