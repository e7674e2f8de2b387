package dev.memoir.server.adapter.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes the present data of the tenant, an agent or a user as JSON Lines.",
        sortOptions = false)
final class ExportSubcommand implements Runnable {
    private static final String END = "{\"kind\":\"end\",";

    private interface Sink {
        void accept(String line) throws IOException;
    }

    @Mixin
    private final ClientOptions connection = new ClientOptions();

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard output.")
    private Path file = Path.of("-");

    @Mixin
    private final OwnerOptions owners = new OwnerOptions();

    @Option(names = "--force", order = 3, description = "Replaces the file if it exists.")
    private boolean force;

    private long items;

    @Override
    public void run() {
        ApiClient server = connection.open();
        if (file.toString().equals("-")) {
            try {
                copy(server, Terminal::print, false);
            } catch (IOException e) {
                throw server.noAnswer(e);
            }
            return;
        }
        AtomicOutputFile.write(file, force, tempFile -> {
            try (Writer out = Files.newBufferedWriter(tempFile)) {
                copy(server, line -> out.append(line).append('\n'), true);
            }
        });
        connection.show(
                JsonValue.object("file", file.toString(), "items", items),
                () -> Terminal.print("Exported to " + file + ". Items: " + items + "."));
    }

    private void copy(ApiClient server, Sink sink, boolean withBar) throws IOException {
        HttpURLConnection request = server.request("GET", "/v1/memory/export" + ApiClient.queryOf(owners.fields()));
        String last = "";
        try (BufferedReader lines =
                        new BufferedReader(new InputStreamReader(server.download(request), StandardCharsets.UTF_8));
                ProgressDisplay progress =
                        new ProgressDisplay("Exporting", request.getHeaderFieldLong("Memoir-Estimated-Items", -1))) {
            long count = 0;
            for (String line = next(lines, server); line != null; line = next(lines, server)) {
                sink.accept(line);
                last = line;
                if (withBar && !line.startsWith(END)) {
                    progress.update(count++);
                }
            }
        }
        items = JsonValue.parse(last.startsWith(END) ? last : "")
                .orElseThrow(() ->
                        new CliException(CliException.NO_ANSWER, "The export broke off before its end. Try again."))
                .get("items")
                .number();
        if (request.getHeaderField("Memoir-Indexed") != null) {
            Terminal.printNote(
                    "The read stores are behind the log, so the newest writes may be missing from this export.");
        }
    }

    private static @Nullable String next(BufferedReader lines, ApiClient server) {
        try {
            return lines.readLine();
        } catch (IOException e) {
            throw server.noAnswer(e);
        }
    }
}
