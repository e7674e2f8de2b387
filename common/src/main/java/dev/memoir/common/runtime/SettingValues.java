package dev.memoir.common.runtime;

import dev.memoir.api.value.Durations;
import java.nio.file.Path;
import java.time.Duration;

/** Parses the values of settings. */
public final class SettingValues {
    private SettingValues() {}

    /** Expands a leading tilde, which no shell does in {@code --data-dir=~/memoir} or in a settings file. */
    public static Path path(String text) {
        return Path.of(text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    }

    /** Parses a length of time. An empty value gives the fallback. */
    public static Duration duration(String name, String text, Duration fallback) {
        return text.isBlank()
                ? fallback
                : Durations.read(text)
                        .orElseThrow(() -> new InvalidSettingException(
                                name + " must be a length of time, such as 30s, 12h or 7d."));
    }
}
