package dev.memoir.server.transfer;

import dev.memoir.api.agent.AgentView;
import dev.memoir.api.collection.CollectionView;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.transfer.ScanExport;
import dev.memoir.api.transfer.Section;
import dev.memoir.api.vectorstore.StoreName;

/** A line that holds something to store. */
sealed interface ItemLine extends ExportLine
        permits AgentLine,
                CollectionLine,
                MemoryLine,
                EntryLine,
                StoreLine,
                RecordLine,
                PassageLine,
                Mem0Line,
                GraphLine {
    /** The line for an item of a {@link ScanExport.Batch}. */
    static ExportLine of(Section section, Record item) {
        return switch (section) {
            case AGENT -> AgentLine.of((AgentView) item);
            case COLLECTION -> CollectionLine.of((CollectionView) item);
            case MEMORY, FACT -> MemoryLine.Exported.of((MemoryView) item, null);
            case DELETED_MEMORY -> MemoryLine.Exported.of((MemoryView) item, true);
            case ENTRY -> EntryLine.of((ScanExport.AgentEntry) item, null);
            case DELETED_ENTRY -> EntryLine.of((ScanExport.AgentEntry) item, true);
            case STORE -> StoreLine.of((StoreName) item);
            case RECORD -> RecordLine.of((ScanExport.StoreRecord) item);
        };
    }

    /** Validates the line, and adds its item to the batch for its kind. */
    void queue(ImportBatches batches, LineSource source);
}
