package dev.memoir.server.transfer;

import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.input.AtMost;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A part of a document, as the command line makes of Markdown and text. An export has no such line. */
record PassageLine(
        @Nullable Kind kind,
        @Nullable String file,
        @Nullable String heading,
        @AtMost(Limits.CONTENT_BYTES) @Nullable String content,
        @Nullable WrittenTime occurredAt)
        implements ItemLine {
    @Override
    public void queue(ImportBatches batches, LineSource source) {
        String name = Check.present("file", file);
        ObjectNode metadata = JsonNodeFactory.instance.objectNode().put("file", name);
        if (heading != null) {
            metadata.put("heading", heading);
        }
        ForeignMemories memories = new ForeignMemories(batches, source);
        MemoryDraft draft = memories.draft()
                .content(Check.present("content", content))
                .metadata(new JsonText(metadata.toString()))
                .occurredAt(WrittenTime.instantOf(occurredAt))
                .utcOffset(WrittenTime.offsetOf(occurredAt))
                .build();
        memories.addWithoutId(draft, name);
    }
}
