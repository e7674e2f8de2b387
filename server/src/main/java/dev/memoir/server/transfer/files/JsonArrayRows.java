package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.input.JsonSequence;
import java.io.Reader;
import java.util.Optional;
import java.util.Set;

/** Reads the items of a JSON array, or a sequence of objects that each span several lines. */
final class JsonArrayRows implements FileRows {
    private final JsonSequence items;

    JsonArrayRows(Reader file, Set<String> lists) {
        this.items = new JsonSequence(file, lists);
    }

    @Override
    public Optional<FileRow> next() {
        try {
            return items.next(MAX_CHARACTERS).map(item -> FileRow.of(items.line(), item.text()));
        } catch (Refusal broken) {
            throw new UnreadableFileException(
                    items.line(),
                    broken.getMessage().contains("surrogate")
                            ? "The item is not valid in the file's encoding. Save the file as UTF-8, or name its charset"
                            : broken.getMessage());
        }
    }
}
