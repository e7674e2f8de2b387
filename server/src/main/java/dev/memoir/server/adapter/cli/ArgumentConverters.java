package dev.memoir.server.adapter.cli;

import dev.memoir.common.runtime.SettingValues;
import java.nio.charset.Charset;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** picocli converters that accept paths and charset names as people type and paste them. */
final class ArgumentConverters {
    /** Separates the items of a list option. A backslash escapes the comma. */
    static final String COMMA = "\\s*(?<!\\\\),\\s*";

    private ArgumentConverters() {}

    static void register(CommandLine line) {
        line.registerConverter(Path.class, ArgumentConverters::path)
                .registerConverter(Charset.class, ArgumentConverters::charset);
    }

    private static Path path(String name) {
        if (name.isBlank()) {
            throw new TypeConversionException("the name is empty");
        }
        return SettingValues.path(name);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.strip().replaceFirst("(?i)^latin-", "latin"));
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(
                    "'" + name + "' is no known charset. Try windows-1252, UTF-16 or Shift_JIS");
        }
    }
}
