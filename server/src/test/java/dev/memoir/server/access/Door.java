package dev.memoir.server.access;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A well-formed request to one route or MCP tool, aimed at a victim's things. The doors are read from the server's own
 * descriptions, which {@code DocumentTest} keeps complete. {@link Mem0Doors} adds the routes that they leave out.
 *
 * @param name an operation's id, or a tool's name
 * @param aimed whether it names something of the victim's, other than by a name that every tenant may use
 */
record Door(String name, String method, String target, String body, boolean reads, boolean aimed) {
    private static final Pattern VARIABLE = Pattern.compile("([^/]+)/\\{(\\w+)}");
    private static final List<String> READING_POSTS =
            List.of("recallMemories", "searchRecords", "embedText", "getContext");

    /** Each door once as its example has it, and once more naming the victim's agent and user if it can. */
    static List<Door> all(Victim victim) {
        List<Door> doors = new ArrayList<>();
        JsonNode document = victim.owner().get("/v3/api-docs").json();
        document.required("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    doors.add(route(victim, document, method.toUpperCase(Locale.ROOT), path, operation, false));
                    doors.add(route(victim, document, method.toUpperCase(Locale.ROOT), path, operation, true));
                }));
        victim.owner()
                .post("/mcp", "{'jsonrpc':'2.0','id':1,'method':'tools/list'}")
                .json()
                .requiredAt("/result/tools")
                .forEach(tool -> doors.addAll(List.of(tool(victim, tool, false), tool(victim, tool, true))));
        doors.addAll(Mem0Doors.all(victim));
        return doors.stream().distinct().toList();
    }

    private static Door route(
            Victim victim, JsonNode document, String method, String path, JsonNode operation, boolean naming) {
        String name = operation.required("operationId").asString();
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        ObjectNode examples = JsonMapper.shared().createObjectNode();
        for (JsonNode parameter : operation.path("parameters")) {
            String field = parameter.path("name").asString("");
            if (parameter.has("example") && parameter.path("in").asString().equals("path")) {
                examples.set(field, parameter.get("example"));
            } else if (parameter.has("example")) {
                query.add(field + "=" + Client.encoded(parameter.get("example").asString()));
            } else if (naming && field.equals("agentId")) {
                query.add("agentId=" + Victim.AGENT);
            } else if (naming && field.equals("userId")) {
                query.add("userId=" + Victim.USER);
            }
        }
        String target = VARIABLE.matcher(path)
                .replaceAll(variable -> variable.group(1) + "/"
                        + victim.ids()
                                .getOrDefault(
                                        variable.group(1),
                                        examples.required(variable.group(2)).asString()));

        JsonNode content = operation.at("/requestBody/content/application~1json");
        JsonNode body = content.path("example").deepCopy();
        if (body instanceof ObjectNode fields && fields.has("url")) {
            fields.put("url", Victim.WEBHOOK_URL).put("paused", true);
        }
        if (body instanceof ObjectNode fields && naming) {
            JsonNode known = document.at(content.at("/schema/$ref").asString().substring(1) + "/properties");
            if (known.has("memoryIds")) {
                fields.removeAll().putArray("memoryIds").add(victim.ids().get("memories"));
            } else if (known.has("agentId")) {
                fields.put("agentId", Victim.AGENT);
            }
            if (known.has("userId") && !known.has("memoryIds")) {
                fields.put("userId", Victim.USER);
            }
        }
        return new Door(
                name,
                method,
                target + query,
                body.isMissingNode() ? "" : body.toString(),
                method.equals("GET") || READING_POSTS.contains(name),
                victim.ids().values().stream().anyMatch(target::contains));
    }

    private static Door tool(Victim victim, JsonNode tool, boolean naming) {
        String name = tool.required("name").asString();
        ObjectNode call =
                JsonMapper.shared().createObjectNode().put("jsonrpc", "2.0").put("id", 1);
        ObjectNode arguments = call.put("method", "tools/call")
                .putObject("params")
                .put("name", name)
                .putObject("arguments");
        Map<String, String> values = Map.of("id", victim.ids().get("memories"), "key", "preferences");
        tool.at("/inputSchema/required")
                .forEach(field -> arguments.put(field.asString(), values.getOrDefault(field.asString(), "dark mode")));
        if (arguments.has("messages")) {
            arguments.putArray("messages").addObject().put("role", "user").put("content", "I like dark mode.");
        }
        if (name.equals("get_context")) {
            // It needs a user or an agent, so its schema can require neither.
            arguments.put("userId", "u1");
        }
        if (naming && tool.at("/inputSchema/properties").has("agentId")) {
            arguments.put("agentId", Victim.AGENT);
        }
        if (naming && tool.at("/inputSchema/properties").has("userId")) {
            arguments.put("userId", Victim.USER);
        }
        boolean reads = tool.requiredAt("/annotations/readOnlyHint").asBoolean();
        return new Door(name, "POST", "/mcp", call.toString(), reads, arguments.has("id"));
    }

    /** A tool's refusal is given the status that a route's would have. */
    Reply open(Client client) {
        Reply reply = client.with("database-id-hash", "docs")
                .with("Content-Type", "application/json")
                .send(method, target, BodyPublishers.ofString(body));
        if (!target.equals("/mcp") || !reply.json().at("/result/isError").asBoolean(false)) {
            return reply;
        }
        String code = reply.text("/result/content/0/text").split(":", 2)[0];
        return new Reply(
                Map.of("FORBIDDEN", 403, "NOT_FOUND", 404).getOrDefault(code, 400), reply.headers(), reply.body());
    }
}
