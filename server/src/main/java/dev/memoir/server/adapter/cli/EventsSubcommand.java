package dev.memoir.server.adapter.cli;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.value.Limits;
import dev.memoir.common.port.EventLog;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "events", description = "Shows the audit log, and follows it.", sortOptions = false)
final class EventsSubcommand implements Callable<Integer> {
    private static final int LATEST = 20;
    private static final String DATA = "data:";
    private static final Duration RECONNECT_DELAY = Duration.ofSeconds(1);

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Option(
            names = {"-f", "--follow"},
            order = 1,
            description = "Goes on to show new events, also across restarts of the server.")
    private boolean follow;

    @Option(
            names = "--after",
            paramLabel = "POSITION",
            order = 2,
            description = "Shows all after it. -1 is the start. Default: the latest.")
    private @Nullable Long after;

    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            order = 3,
            description = "Default: 20, or with --after, all.")
    private @Nullable Integer limit;

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "ID",
            order = 4,
            description = "One agent's events.")
    private @Nullable String agent;

    @Option(
            names = {"-u", "--user"},
            paramLabel = "ID",
            order = 5,
            description = "One user's events.")
    private @Nullable String user;

    @Option(names = "--type", paramLabel = "TYPES", order = 6, description = "Such as memory.stored,memory.deleted.")
    private @Nullable String types;

    private long position;
    private boolean waiting;

    @Override
    public Integer call() throws InterruptedException {
        if (limit != null && limit < 1) {
            throw new CliException(CliException.USAGE, "--limit must be 1 or more.");
        }
        ApiClient server = connection.open();
        EventTable table = new EventTable(connection.json());
        position = after == null
                ? printLatest(server, table)
                : table.printPages(
                        from -> server.get(path(from, null, Limits.PAGE)),
                        after,
                        limit == null ? Long.MAX_VALUE : limit);
        while (follow) {
            readFeed(server, table);
            if (!waiting) {
                Terminal.printNote("The feed broke off. Waiting for the server.");
                waiting = true;
            }
            Thread.sleep(RECONNECT_DELAY.toMillis());
        }
        return 0;
    }

    private long printLatest(ApiClient server, EventTable table) {
        List<JsonValue> events = new ArrayList<>(server.get(path(null, "desc", requireNonNullElse(limit, LATEST)))
                .get("items")
                .items());
        Collections.reverse(events);
        table.print(events);
        return events.isEmpty()
                ? EventLog.START
                : events.get(events.size() - 1).get("position").number();
    }

    /** Prints the live feed. Returns when the connection fails in a way that is worth a retry. */
    private void readFeed(ApiClient server, EventTable table) {
        HttpURLConnection request = server.request("GET", path(position, null, null));
        request.setRequestProperty("Accept", "text/event-stream");
        try (BufferedReader feed =
                new BufferedReader(new InputStreamReader(server.download(request), StandardCharsets.UTF_8))) {
            waiting = false;
            for (String line = feed.readLine(); line != null; line = feed.readLine()) {
                if (line.startsWith(DATA)) {
                    JsonValue event =
                            JsonValue.parse(line.substring(DATA.length())).orElseThrow(EOFException::new);
                    table.print(List.of(event));
                    position = event.get("position").number();
                }
            }
        } catch (IOException brokenOff) {
            request.disconnect();
        } catch (CliException failure) {
            if (failure.exitCode() != CliException.NO_ANSWER) {
                throw failure;
            }
        }
    }

    private String path(@Nullable Long from, @Nullable String order, @Nullable Integer pageSize) {
        JsonValue filters = JsonValue.object("agentId", agent, "userId", user, "types", types);
        return "/v1/memory/events" + ApiClient.queryOf(filters.with("after", from, "order", order, "limit", pageSize));
    }
}
