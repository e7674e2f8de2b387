package dev.memoir.command;

import dev.memoir.api.agent.AgentProfile;
import dev.memoir.api.agent.CreateAgent;
import dev.memoir.api.agent.UpdateAgent;
import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.collection.CompactionConfig;
import dev.memoir.api.collection.CreateCollection;
import dev.memoir.api.collection.UpdateCollection;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.Ids;
import dev.memoir.api.value.JsonText;
import java.util.List;

/** Commands with the fields that a test does not care about filled in. */
public final class Requests {

    public static final Caller READER = new Caller(Caller.DEFAULT_TENANT, "key_reader", Scope.READ, null);
    public static final Caller WRITER = new Caller(Caller.DEFAULT_TENANT, "key_writer", Scope.WRITE, null);
    public static final Caller STRANGER = new Caller("tenant_other", "key_stranger", Scope.ADMIN, null);
    public static final CollectionRules RULES = new CollectionRules(false, CompactionConfig.DEFAULT, null);

    private Requests() {}

    public static MemoryDraft draft(String content, String agentId, String collectionId) {
        return new MemoryDraft(
                Ids.memory(),
                content,
                agentId,
                collectionId,
                MemoryType.SEMANTIC,
                1,
                false,
                List.of(),
                JsonText.EMPTY_OBJECT,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    public static StoreMemory store(String content) {
        return new StoreMemory(WRITER, draft(content, null, null));
    }

    public static UpdateMemory rewrite(Caller caller, String id, Expected expected, String content) {
        return new UpdateMemory(caller, id, expected, patch(content, null));
    }

    public static UpdateMemory rewrite(Caller caller, String id, String content) {
        return rewrite(caller, id, Expected.ANY, content);
    }

    public static MemoryPatch patch(String content, Change<String> collectionId) {
        return new MemoryPatch(content, collectionId, null, null, null, null, null, null, null, null, null, null, null);
    }

    public static CreateAgent createAgent(Caller caller, String id) {
        return new CreateAgent(caller, Ids.agent(), new AgentProfile(id, "Scout", null, null, JsonText.EMPTY_OBJECT));
    }

    public static UpdateAgent renameAgent(Caller caller, String id, Expected expected, String name) {
        return new UpdateAgent(caller, id, expected, name, null, null, null);
    }

    public static CreateCollection createCollection(Caller caller, String name) {
        String stream = Ids.collection();
        return new CreateCollection(
                caller, stream, new CollectionProfile(stream, name, null, JsonText.EMPTY_OBJECT), RULES);
    }

    public static UpdateCollection renameCollection(Caller caller, String id, Expected expected, String name) {
        return new UpdateCollection(caller, id, expected, name, null, null, null, null, null);
    }
}
