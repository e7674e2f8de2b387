package dev.memoir.api.transfer;

import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.keyvalue.PutEntry;
import dev.memoir.api.message.Command;
import dev.memoir.api.vectorstore.CreateStore;
import dev.memoir.api.vectorstore.PutRecord;
import java.util.List;

/** Stores those of some items whose ids are free, all or none. It never replaces anything, so it is safe to repeat. */
public sealed interface Import extends Command<Imported> {
    record ImportAgents(Caller caller, List<CreateAgent> agents) implements Import {}

    record ImportCollections(Caller caller, List<CreateCollection> collections) implements Import {}

    record ImportMemories(Caller caller, List<ArrivingMemory> memories) implements Import {}

    /** Stores the messages that their conversations have not seen, and counts messages. */
    record ImportMessages(Caller caller, List<AddMessages> conversations) implements Import {}

    record ImportEntries(Caller caller, List<PutEntry> entries) implements Import {}

    record ImportStores(Caller caller, List<CreateStore> stores) implements Import {}

    record ImportRecords(Caller caller, List<PutRecord> records) implements Import {}
}
