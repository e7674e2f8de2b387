package dev.memoir.server.transfer.chats;

import dev.memoir.api.memory.Role;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.Times;
import dev.memoir.server.transfer.values.ImportedTimes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A place in a conversation's tree. Editing a question or asking for another answer starts a branch.
 *
 * @param text empty if nothing was said here, as in a tool's call or a hidden message
 * @param time as the export has it
 */
record ChatNode(String id, @Nullable String parent, String sender, String text, JsonNode time) {
    private static final Map<String, Role> ROLES =
            Map.of("user", Role.USER, "human", Role.USER, "assistant", Role.ASSISTANT);
    private static final Set<String> MACHINES = Set.of("system", "developer", "tool", "function");

    ChatNode {
        sender = sender.strip().toLowerCase(Locale.ROOT);
    }

    @Nullable
    Role role() {
        return ROLES.get(sender);
    }

    boolean isSpeech() {
        return role() != null && !Check.isBlank(text);
    }

    boolean hasUnknownSender() {
        return role() == null && !MACHINES.contains(sender) && !Check.isBlank(text);
    }

    /**
     * The nodes from the root to the leaf that was kept.
     *
     * @param leaf if no node has this id, the latest leaf is taken
     */
    static List<ChatNode> keptBranch(List<ChatNode> nodes, String leaf) {
        Map<String, ChatNode> byId = new HashMap<>();
        nodes.forEach(node -> byId.put(node.id, node));
        Set<String> parents =
                nodes.stream().map(ChatNode::parent).filter(byId::containsKey).collect(Collectors.toSet());
        if (parents.isEmpty()) {
            return nodes;
        }
        List<ChatNode> branch = new ArrayList<>();
        ChatNode node = byId.containsKey(leaf) ? byId.get(leaf) : latestLeaf(nodes, parents);
        for (; node != null; node = byId.get(node.parent)) {
            if (branch.size() == nodes.size()) {
                throw new Refusal.Invalid(null, "its messages follow each other in a circle");
            }
            branch.add(node);
        }
        Collections.reverse(branch);
        return branch;
    }

    /** Of leaves with the same time, or without one, the last in the file wins. */
    private static ChatNode latestLeaf(List<ChatNode> nodes, Set<String> parents) {
        return nodes.stream()
                .filter(node -> !parents.contains(node.id))
                .reduce((latest, other) -> other.instant().isBefore(latest.instant()) ? latest : other)
                .orElse(nodes.get(0));
    }

    private Instant instant() {
        return time.isNumber()
                ? ImportedTimes.ofEpoch("create_time", time.doubleValue()).instant()
                : Times.read(time.asString("")).orElse(Instant.MIN);
    }
}
