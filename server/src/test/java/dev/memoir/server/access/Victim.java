package dev.memoir.server.access;

import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import dev.memoir.server.testing.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A tenant with one of everything, under the names that the OpenAPI document's examples use. What its agent holds is one user's, and has
 * {@link #AGENTS_SECRET} in it, and what belongs to the whole tenant has {@link #TENANTS_SECRET}.
 *
 * @param ids the generated ones, by the segment of a path that they follow
 */
record Victim(Client owner, Map<String, String> ids) {
    static final String AGENT = "support";
    static final String USER = "u2";
    static final String CONVERSATION = "chat-of-u2";
    static final String AGENTS_SECRET = "quokka";
    static final String AGENTS_NAME = "bilby";
    static final String TENANTS_SECRET = "numbat";

    /** Every webhook here is paused, so nothing is sent to it. */
    static final String WEBHOOK_URL = "http://127.0.0.1:1/";

    static Victim in(Client tenant) {
        Client api = tenant.with("database-id-hash", "docs");
        api.post("agents", "{'id':'%s','name':'%s'}", AGENT, AGENTS_NAME).succeeded();
        String collection =
                api.post("collections", "{'name':'%s'}", TENANTS_SECRET).id();
        String memory = api.store(
                "{'content':'dark mode %s','agentId':'%s','collectionId':'%s','userId':'u2'}",
                AGENTS_SECRET, AGENT, collection);
        String extraction = chat(api).text("/extraction/id");
        api.put("/agents/" + AGENT + "/memory/preferences", "{'value':'%s','userId':'%s'}", AGENTS_SECRET, USER)
                .succeeded();
        api.post("/api/memory/create", "{'storeName':'notes'}").succeeded();
        api.post("/api/memory/notes/records", "{'id':'sea','content':'%s','embedding':[1,0]}", AGENTS_SECRET)
                .succeeded();
        String job = api.post("collections/" + collection + "/compact", "").text("/jobId");
        String erasure = api.post("erasures", "{'userId':'nobody'}").id();
        String key = api.post("/v1/admin/keys", "{'scope':'read','agentId':'%s','name':'%s'}", AGENT, AGENTS_SECRET)
                .id();
        String webhook = api.post(
                        "/v1/admin/webhooks", "{'url':'%s','name':'%s','paused':true}", WEBHOOK_URL, TENANTS_SECRET)
                .id();
        for (String work : List.of("compaction-jobs/" + job, "erasures/" + erasure, "extractions/" + extraction)) {
            await().atMost(ServerProcess.PATIENCE)
                    .until(() -> api.get(work).json().hasNonNull("completedAt"));
        }
        return new Victim(
                api,
                Map.of(
                        "memories",
                        memory,
                        "collections",
                        collection,
                        "compaction-jobs",
                        job,
                        "erasures",
                        erasure,
                        "extractions",
                        extraction,
                        "users",
                        USER,
                        "conversations",
                        CONVERSATION,
                        "keys",
                        key,
                        "webhooks",
                        webhook));
    }

    static Reply chat(Client api) {
        return api.post(
                        "messages",
                        "{'agentId':'%s','userId':'%s','conversationId':'%s','messages':[{'role':'user','content':'I keep a %s as a pet.'}]}",
                        AGENT,
                        USER,
                        CONVERSATION,
                        AGENTS_SECRET)
                .is(201);
    }

    /** All that is its own, less what reading changes. */
    List<Object> holdings() {
        List<Object> all = usersHoldings();
        all.add(owner.get("memories?agentId=" + AGENT).ids());
        all.add(owner.get("/agents/" + AGENT + "/memory").is(200).body());
        return all;
    }

    /** The same, less the lists of the agent's, to which its other users may add. */
    List<Object> usersHoldings() {
        String collection = "collections/" + ids.get("collections");
        List<Object> all = new ArrayList<>(
                owner.get("memories?agentId=" + AGENT + "&userId=" + USER).ids());
        Stream.of(
                        "agents/" + AGENT + "/history",
                        "memories/" + ids.get("memories") + "/history",
                        collection + "/history",
                        "extractions?agentId=" + AGENT + "&userId=" + USER,
                        "conversations?userId=" + USER,
                        collection + "/compaction-jobs",
                        "/agents/" + AGENT + "/memory/preferences/history",
                        "/v1/admin/webhooks",
                        "/api/memory/notes")
                .forEach(path -> all.add(owner.get(path).is(200).body()));
        all.add(owner.get("/v1/admin/keys").ids().contains(ids.get("keys")));
        return all;
    }
}
