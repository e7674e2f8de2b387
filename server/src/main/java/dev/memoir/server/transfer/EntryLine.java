package dev.memoir.server.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.compaction.PreviewCompaction.Kind;
import dev.memoir.api.keyvalue.EntryDraft;
import dev.memoir.api.keyvalue.Precondition;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import org.jspecify.annotations.Nullable;

record EntryLine(
        @Nullable Kind kind,
        @Nullable String agentId,
        @Nullable String key,
        @Nullable JsonText value,
        @Nullable String userId,
        @Nullable Boolean deleted)
        implements ItemLine {
    static EntryLine of(ScanExport.AgentEntry item, @Nullable Boolean deleted) {
        return new EntryLine(
                Kind.ENTRY,
                item.agentId(),
                item.entry().key(),
                item.entry().value(),
                item.entry().userId(),
                deleted);
    }

    @Override
    public void queue(ImportBatches batches, LineSource source) {
        if (Boolean.TRUE.equals(deleted)) {
            batches.entries.skip();
            return;
        }
        String agent =
                source.caller().agentMeant(agentId == null ? source.defaults().agentId() : agentId);
        EntryDraft draft = EntryDraft.of(Check.present("key", key), requireNonNullElse(value, JsonText.NULL))
                .about(userId);
        batches.entries.add(
                new PutEntry(source.caller(), Check.present("agentId", agent), Ids.agent(), draft, Precondition.ABSENT),
                source);
    }
}
