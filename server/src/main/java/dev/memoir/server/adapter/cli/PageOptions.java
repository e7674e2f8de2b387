package dev.memoir.server.adapter.cli;

import dev.memoir.api.value.Paging;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how much of a list to show. */
final class PageOptions {
    @Option(
            names = {"-n", "--limit"},
            paramLabel = "N",
            order = 20,
            description = "Default: 20.")
    private @Nullable Integer limit;

    @Option(names = "--all", order = 21, description = "Shows the whole list.")
    private boolean all;

    PagedList read(ApiClient server, String path, JsonValue filters) {
        if (limit != null && (all || limit < 1)) {
            throw new CliException(
                    CliException.USAGE, all ? "Give --limit or --all, not both." : "--limit must be 1 or more.");
        }
        return all
                ? PagedList.readAll(server, path, filters)
                : PagedList.read(server, path, filters, limit == null ? Paging.DEFAULT_LIMIT : limit);
    }
}
