package dev.memoir.server.adapter.mem0;

import dev.memoir.api.memory.Condition;
import dev.memoir.api.value.JsonText;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes mem0's comparisons of a metadata value in Memoir's own filter language. */
final class MetadataConditions {

    private MetadataConditions() {}

    /** @param operator one that both languages have, without Memoir's dollar sign */
    static Condition of(List<String> path, String operator, JsonNode operand) {
        ObjectNode filter = JsonNodeFactory.instance.objectNode();
        filter.putObject(String.join(".", path)).set("$" + operator, operand);
        return Condition.metadataMatches(new JsonText(filter.toString()));
    }

    static Condition exists(List<String> path) {
        return of(path, "exists", JsonNodeFactory.instance.booleanNode(true));
    }
}
