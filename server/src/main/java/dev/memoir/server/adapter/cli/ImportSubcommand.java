package dev.memoir.server.adapter.cli;

import dev.memoir.api.value.Digests;
import dev.memoir.server.transfer.values.DateOrder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Stores an export from Memoir, mem0, ChatGPT, Claude or the MCP memory server, or JSON, CSV, Markdown or text.",
        sortOptions = false)
final class ImportSubcommand implements Callable<Integer> {
    private static final byte[] EMPTY_IMPORT = "[]".getBytes(StandardCharsets.UTF_8);

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Parameters(paramLabel = "FILE", description = "A file, a zip or a folder, or - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = {"-a", "--agent"},
            paramLabel = "ID",
            order = 1,
            description = "For the memories that name no agent.")
    private @Nullable String agent;

    @Option(
            names = {"-c", "--collection"},
            paramLabel = "ID",
            order = 2,
            description = "For those that name no collection.")
    private @Nullable String collection;

    @Option(
            names = {"-u", "--user"},
            paramLabel = "ID",
            order = 3,
            description = "For those that name no user.")
    private @Nullable String user;

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            order = 4,
            description = "Such as windows-1252. Default: by the byte-order mark, or UTF-8.")
    private Charset charset = StandardCharsets.UTF_8;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            order = 5,
            description = "How to read a date such as 01/02/2025: dmy if the day comes first, mdy if the month does.")
    private @Nullable DateOrder dateOrder;

    @Override
    public Integer call() {
        ApiClient server = connection.open();
        String order = dateOrder == null ? null : dateOrder.name().toLowerCase(Locale.ROOT);
        String path = "/v1/memory/import"
                + ApiClient.query("agentId", agent, "collectionId", collection, "userId", user, "dateOrder", order);
        // An empty import checks the key first. If the server refused a long upload, it would cut the connection and
        // its error message would be lost.
        server.reply(emptyImport(server, path));
        HttpURLConnection request = server.longRequest("POST", path);
        String contentType = "text/plain; charset=" + charset.name();
        request.setRequestProperty("Content-Type", contentType);
        ImportBundle bundle = new ImportBundle(file, contentType);
        try {
            send(server, request, bundle);
        } catch (IOException e) {
            throw CliException.ofFile(file, e);
        }
        bundle.unreadable().forEach(Terminal::printNote);
        JsonValue report = server.anyReply(request);
        if (!report.get("stored").exists()) {
            throw server.refusal(request, report);
        }
        connection.show(report, () -> describe(report));
        if (request.getHeaderField("Memoir-Indexed") != null) {
            Terminal.printNote("All that was stored is on disk. Recall shows it as the indexes catch up.");
        }
        if (report.get("error").exists()) {
            return server.refusal(request, report).exitCode();
        }
        return bundle.unreadable().isEmpty() && !wasEmptyArray(report) ? 0 : CliException.FAILED;
    }

    /** Of the files that give nothing, the server accepts an empty array, with a note, and an empty export, with none. */
    private static boolean wasEmptyArray(JsonValue report) {
        return !report.get("notes").items().isEmpty()
                && Stream.of(report.get("stored"), report.get("skipped"))
                        .allMatch(counts -> counts.names().stream()
                                .allMatch(kind -> counts.get(kind).number() == 0));
    }

    private static HttpURLConnection emptyImport(ApiClient server, String path) {
        HttpURLConnection request = server.request("POST", path);
        request.setRequestProperty("Prefer", "respond-async");
        server.upload(request, EMPTY_IMPORT.length, new ByteArrayInputStream(EMPTY_IMPORT));
        return request;
    }

    private void send(ApiClient server, HttpURLConnection request, ImportBundle bundle) throws IOException {
        boolean piped = file.toString().equals("-");
        if (!piped && bundle.isNeeded()) {
            List<Path> files = bundle.files();
            server.upload(request, -1, out -> bundle.write(files, out));
            return;
        }
        try (InputStream source = piped ? System.in : Files.newInputStream(file)) {
            long size = !piped && Files.isRegularFile(file) ? Files.size(file) : -1;
            if (size >= 0) {
                // With this key, importing the same or a corrected file again adds only what is missing.
                request.setRequestProperty(
                        "Idempotency-Key",
                        HexFormat.of().formatHex(Digests.sha256(String.valueOf(file.getFileName()))));
            }
            try (InputStream watched = ProgressDisplay.reading("Importing", size, source)) {
                server.upload(request, size, watched);
            }
        }
    }

    private static void describe(JsonValue report) {
        TextTable table = new TextTable("KIND", "STORED", "SKIPPED");
        for (String kind : report.get("stored").names()) {
            JsonValue stored = report.get("stored").get(kind);
            JsonValue skipped = report.get("skipped").get(kind);
            if (kind.equals("memories") || stored.number() + skipped.number() > 0) {
                table.add(kind, stored.text(), skipped.text());
            }
        }
        table.print();
        report.get("notes").items().forEach(note -> Terminal.printNote(note.text() + "."));
        report.get("rejected").items().forEach(fault -> Terminal.printNote("Rejected " + placeOf(fault)));
        if (report.get("stopped").exists()) {
            Terminal.printNote("Stopped at " + placeOf(report.get("stopped")));
        }
    }

    /** Names the line, and also the item's number, since a JSON array may have many items on one line. */
    private static String placeOf(JsonValue fault) {
        boolean shared = fault.get("item").number() > fault.get("line").number();
        return (fault.get("file").exists() ? fault.get("file").text() + ", " : "") + "line " + fault.get("line")
                + (shared ? ", item " + fault.get("item") : "") + ": "
                + fault.get("message").text();
    }
}
