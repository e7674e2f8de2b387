package dev.memoir.server.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Talks to a server as one user, and reads what it has learnt. */
public record Chats(Client api, String userId) {

    public static Map<String, Object> user(String content) {
        return Map.of("role", "user", "content", content);
    }

    public static Map<String, Object> user(String content, String occurredAt) {
        return Map.of("role", "user", "content", content, "occurredAt", occurredAt);
    }

    public static Map<String, Object> assistant(String content) {
        return Map.of("role", "assistant", "content", content);
    }

    /** Sends messages, with further fields of the request in JSON, and does not wait for their facts. */
    public Reply send(String fields, Object... messages) {
        ObjectNode body = JsonMapper.shared().createObjectNode().put("userId", userId);
        body.setAll(JsonMapper.shared().readTree(Client.json(fields)).asObject());
        body.putPOJO("messages", messages);
        return api.post("messages", JsonMapper.shared().writeValueAsBytes(body));
    }

    /** Sends messages, and waits for their facts. */
    public Reply chat(String fields, Object... messages) {
        Reply reply = send(fields, messages).is(201);
        if (reply.json().hasNonNull("extraction")) {
            jobOf(reply);
        }
        return reply;
    }

    /** Says one thing in a conversation of its own, waits for its facts, and returns the message's id. */
    public String say(String content) {
        return chat("{}", user(content)).ids().get(0);
    }

    public Reply jobOf(Reply sent) {
        return ended("extractions/" + sent.text("/extraction/id"));
    }

    public Reply ended(String path) {
        return await().atMost(ServerProcess.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(25))
                .until(() -> api.get(path).is(200), job -> job.json().hasNonNull("completedAt"));
    }

    public void awaitAllJobs() {
        await().atMost(ServerProcess.PATIENCE)
                .until(() -> api.get("extractions?status=pending,processing").number("/total") == 0);
    }

    public Reply erase(String target, Object... values) {
        return ended("erasures/" + api.post("erasures", target, values).id());
    }

    /** Newest first. */
    public Reply facts() {
        return api.get("memories?origin=extracted&limit=1000&userId=" + Client.encoded(userId));
    }

    public List<String> factTexts() {
        return facts().each("content");
    }

    public Reply onlyFact() {
        return facts().has("{'total':1}").at("/items/0");
    }

    public static List<String> sourcesOf(Reply fact) {
        return fact.json().get("sources").valueStream().map(JsonNode::asString).toList();
    }
}
