package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.input.BodyDecoder;
import org.jspecify.annotations.Nullable;

/**
 * One item of a file, or the reason why it cannot be read.
 *
 * @param line where it begins, counted from 1
 */
public record FileRow(long line, String json, @Nullable Refusal fault) {
    static FileRow of(long line, String json) {
        return json.codePoints().anyMatch(c -> c == BodyDecoder.UNDECODABLE)
                ? broken(
                        line,
                        "It has bytes that are not valid in the file's encoding. Save the file as UTF-8, or name its charset")
                : new FileRow(line, json, null);
    }

    static FileRow broken(long line, String why) {
        return new FileRow(line, "", new Refusal.Invalid(null, why));
    }
}
