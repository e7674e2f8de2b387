package dev.memoir.query.adapter.huggingface;

import dev.memoir.common.runtime.SettingValues;
import dev.memoir.query.port.embedding.CacheFolders;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The hub and its cache, as the {@code HF_*} variables describe them. Nothing connects until a file is missing. */
public final class Hub {

    private static final Pattern NAME = Pattern.compile("\\w[\\w.-]*/\\w[\\w.-]*");
    private static final Set<String> YES = Set.of("1", "true", "yes", "on");

    private final Map<String, String> environment;
    private final PrintStream progress;

    public Hub(Map<String, String> environment, PrintStream progress) {
        this.environment = environment;
        this.progress = progress;
    }

    /** Whether this has the form {@code owner/model}. */
    public static boolean isName(String name) {
        return NAME.matcher(name).matches() && !name.contains("..");
    }

    /** A model at the commit that is cached, or else at the head of its main branch. */
    public ModelSnapshot latest(String name) throws IOException {
        return ModelSnapshot.ofMain(folder(name), downloader(name));
    }

    /** A model at one commit, whose files must have the given checksums (SHA-256, or Git's blob id) by path. */
    public ModelSnapshot pinned(String name, String commit, Map<String, String> checksums) {
        return new ModelSnapshot(folder(name), downloader(name), commit, checksums);
    }

    private Path folder(String name) {
        if (!isName(name)) {
            throw new IllegalArgumentException("A model's name has the form owner/model");
        }
        Path home = variable("HF_HOME")
                .map(SettingValues::path)
                .orElseGet(() -> CacheFolders.root(environment).resolve("huggingface"));
        Path cache = variable("HF_HUB_CACHE").map(SettingValues::path).orElse(home.resolve("hub"));
        return cache.resolve("models--" + name.replace("/", "--"));
    }

    private Downloader downloader(String name) {
        String endpoint = variable("HF_ENDPOINT").orElse("https://huggingface.co");
        boolean offline = YES.contains(variable("HF_HUB_OFFLINE").orElse("").toLowerCase(Locale.ROOT));
        return new Downloader(
                endpoint.replaceAll("/+$", ""), name, variable("HF_TOKEN").orElse(null), offline, progress);
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(value -> !value.isEmpty());
    }
}
