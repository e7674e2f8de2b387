package dev.memoir.client.memory;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A memory to store. */
public final class NewMemory extends MemoryFields<NewMemory> {

    private NewMemory(Map<String, @Nullable Object> values) {
        super(values, NewMemory::new);
    }

    public static NewMemory of(String content) {
        return new NewMemory(Map.of()).content(content);
    }

    public NewMemory agentId(String agentId) {
        return with("agentId", agentId);
    }

    /** The id of a memory that this one replaces. */
    public NewMemory supersedes(String supersedes) {
        return with("supersedes", supersedes);
    }
}
