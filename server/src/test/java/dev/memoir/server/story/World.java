package dev.memoir.server.story;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** What a tenant should hold at one moment, in the plainest terms. */
final class World {
    /** Agents and collections are null for none. */
    record Memory(String content, String agent, String collection, boolean archived, boolean expires, boolean deleted) {
        Memory saying(String other) {
            return new Memory(other, agent, collection, archived, expires, deleted);
        }

        Memory in(String other) {
            return new Memory(content, agent, other, archived, expires, deleted);
        }

        Memory archived(boolean is) {
            return new Memory(content, agent, collection, is, expires, deleted);
        }

        Memory deleted(boolean is) {
            return new Memory(content, agent, collection, archived, expires, is);
        }
    }

    /** By id, oldest first. The deleted are here while they can be restored. */
    final Map<String, Memory> memories = new LinkedHashMap<>();

    /** Each agent's entries. */
    final Map<String, Map<String, Integer>> agents = new TreeMap<>();

    final List<String> collections = new ArrayList<>();

    World copy() {
        World copy = new World();
        copy.memories.putAll(memories);
        agents.forEach((agent, entries) -> copy.agents.put(agent, new TreeMap<>(entries)));
        copy.collections.addAll(collections);
        return copy;
    }

    /** The same world once every expiry has passed. */
    World afterExpiry() {
        World later = copy();
        later.memories.values().removeIf(Memory::expires);
        return later;
    }

    /** The ids of the memories that are not deleted and pass a test, newest first. */
    List<String> ids(Predicate<Memory> test) {
        List<String> ids = new ArrayList<>(memories.keySet());
        ids.removeIf(id -> memories.get(id).deleted() || !test.test(memories.get(id)));
        Collections.reverse(ids);
        return ids;
    }
}
