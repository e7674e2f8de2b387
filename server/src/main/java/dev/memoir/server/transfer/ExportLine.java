package dev.memoir.server.transfer;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line of an export, as it is written and as it is read. These records are a file format: a change that an older
 * Memoir would misread needs a new {@link Start#VERSION}.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
sealed interface ExportLine permits ExportLine.Start, ExportLine.End, ItemLine, MemoryLine.Exported {
    /** A line's {@code kind} field. Facts and deleted items have the kind of any other memory or entry. */
    enum Kind {
        EXPORT(Start.class),
        AGENT(AgentLine.class),
        COLLECTION(CollectionLine.class),
        MEMORY(MemoryLine.class),
        ENTRY(EntryLine.class),
        STORE(StoreLine.class),
        RECORD(RecordLine.class),
        PASSAGE(PassageLine.class),
        END(End.class);

        private final Class<? extends ExportLine> type;

        Kind(Class<? extends ExportLine> type) {
            this.type = type;
        }

        Class<? extends ExportLine> type() {
            return type;
        }
    }

    record Start(
            @Nullable Kind kind,
            @Nullable Integer formatVersion,
            @Nullable Instant exportedAt) implements ExportLine {
        static final int VERSION = 2;
    }

    /** The last line, by which an import can tell a complete export from a truncated one. */
    record End(@Nullable Kind kind, @Nullable Integer items) implements ExportLine {}
}
