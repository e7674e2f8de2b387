package dev.memoir.server.testing;

import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Rebuilds and verifies, as an operator would. */
public record Rebuilds(Client root) {
    public Reply begin() {
        return root.post("/v1/admin/rebuild", "").is(202);
    }

    public boolean underWay() {
        return projections().anyMatch(each -> each.get("rebuilding").booleanValue());
    }

    public List<String> names() {
        return projections().map(each -> each.get("name").asString()).toList();
    }

    public void awaitEnd() {
        await().atMost(ServerProcess.PATIENCE).until(() -> !underWay());
    }

    public void run() {
        begin();
        awaitEnd();
    }

    public Reply verify() {
        return root.post("/v1/admin/verify", "").is(200);
    }

    public void assertConsistent() {
        verify().has("{'differences':[],'consistent':true}");
    }

    private Stream<JsonNode> projections() {
        return root.get("/v1/admin/status").is(200).json().get("projections").valueStream();
    }
}
