package dev.memoir.query.port.store;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects a reply's rows, and refuses one too large for the heap, as a thousand valid items together can be. */
final class ReplyRowCollector implements Consumer<Row> {

    /** A row is in the heap twice, as text and as a record, and a character may take two bytes. */
    private static final int HEAP_SHARE = 8;

    private final long mostCharacters;
    private final List<Row> rows = new ArrayList<>();
    private long characters;

    ReplyRowCollector(long heapBytes) {
        this.mostCharacters = heapBytes / HEAP_SHARE;
    }

    @Override
    public void accept(Row row) {
        characters += row.body().length();
        if (characters > mostCharacters) {
            throw new Refusal.TooLarge(
                    null,
                    "The reply would be larger than %s MB, an eighth of the server's heap. Ask for fewer items, read them one by one, or export them"
                            .formatted(Math.round(mostCharacters / (double) (Limits.KB * Limits.KB))));
        }
        ReplyMeter.current().hold(row.body().length());
        rows.add(row);
    }

    List<Row> rows() {
        return rows;
    }
}
