package dev.memoir.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Fills a tenant through all four APIs, and reads its export. */
public final class Tenants {
    private Tenants() {}

    public static Client stores(Client api) {
        return api.with("database-id-hash", "lab");
    }

    public static void fill(Client api) {
        api.post("agents", "{'id':'scout','name':'Scout','instructions':'Be brief','metadata':{'n':1.50}}")
                .is(201);
        api.post("agents", "{'id':'clerk','name':'Clerk'}").is(201);
        String notes = api.post("collections", "{'name':'Notes','tieringConfig':{'warmAfter':'3d'}}")
                .id();
        String old = api.store("{'content':'Lives in Berlin','agentId':'scout','collectionId':'%s'}", notes);
        api.store(
                "{'content':'Lives in Madrid','agentId':'scout','supersedes':'%s','tags':['home'],'userId':'u1'}", old);
        String cold = api.store(
                "{'content':'Line one\\nline two 🙂','agentId':'clerk','occurredAt':'2020-02-03','expiresAt':'2999-01-01'}");
        api.patch("memories/" + cold, "{'tier':'cold','metadata':{'big':12345678901234567890}}")
                .is(200);
        api.delete("memories/" + api.store("{'content':'Deleted at once'}")).is(200);
        api.put("/agents/clerk/memory/theme", "{'value':'light'}").succeeded();
        api.put("/agents/scout/memory/theme", "{'value':'dark'}").succeeded();
        api.put("/agents/scout/memory/nothing", "{'value':null}").succeeded();
        stores(api).post("/api/memory/create", "{'storeName':'papers'}").is(200);
        stores(api)
                .post(
                        "/api/memory/papers/records",
                        "{'id':'p1','content':'On tides','embedding':[0.10,2e0],'metadata':{'y':1}}")
                .is(200);
    }

    /** The items of an export, less the two fields that start anew with an import. */
    public static List<String> items(Client api, String query) {
        List<String> lines = api.get("export" + query).is(200).body().lines().toList();
        assertThat(lines.get(0)).contains("\"formatVersion\":2");
        assertThat(lines).last().isEqualTo(Client.json("{'kind':'end','items':%d}", lines.size() - 2));
        return lines.subList(1, lines.size() - 1).stream()
                .map(line -> line.replaceAll(",\"version\":\\d+|,\"updatedAt\":\"[^\"]+\"", ""))
                .toList();
    }

    public static Reply copy(Client from, Client to) {
        return to.post("import", from.get("export").is(200).body().getBytes(StandardCharsets.UTF_8));
    }
}
