package dev.memoir.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignMemoriesTest extends HttpTest {
    private static final String MEM0 = """
            {'id':'m-1','memory':'Likes figs','hash':'0f','user_id':7,'agent_id':'chef','run_id':'r1','app_id':'shop',\
            'categories':['food'],'metadata':{'n':1.50},'created_at':'2025-03-04T09:15:22.123456-08:00','updated_at':null,\
            'expiration_date':'2999-01-01'}""";
    private static final String BARE = "{'memory':'Likes tea','metadata':null,'user_id':null,'categories':null}";
    private static final String GRAPH = """
            {'type':'entity','name':'Ada','entityType':'person','observations':['Speaks Dutch']}
            {'type':'entity','name':'Ada','entityType':'person','observations':['Speaks Dutch','Rows']}
            {'type':'entity','name':'Acme','entityType':'firm','observations':[]}
            {'type':'relation','from':'Ada','to':'Acme','relationType':'works_at'}""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'count':2,'next':null,'results':[%s,%s],'relations':[{'source':'a'}]}",
                "[%s,%s]",
                "%s\n%s",
                "[{'results':[%s]},{'results':[%s]}]"
            })
    void aDumpFromMem0KeepsItsFieldsAndIsStoredOnce(String form) {
        api.post("import?userId=ada", form.formatted(MEM0, BARE)).is(200);
        api.post("import?userId=ada", form.formatted(MEM0, BARE)).is(200);

        Reply kept = api.get("memories/m-1").has("""
                {'content':'Likes figs','userId':'7','agentId':'chef','conversationId':'r1','tags':['food'],'origin':'stored',
                 'occurredAt':'2025-03-04T17:15:22.123456Z','utcOffset':'-08:00','expiresAt':'2999-01-02T00:00:00.000000Z'}""");
        assertThat(kept.body()).contains(Client.json("'metadata':{'n':1.50,'app_id':'shop'}"));
        assertThat(api.get("memories?userId=ada").each("content")).containsExactly("Likes tea");
    }

    @Test
    void aBadMemoryFromMem0IsNamedByItsOwnField() {
        api.post("import", "{'results':[{'memory':null,'agent_id':'unused'},%s]}".formatted(BARE))
                .invalid("memory");

        assertThat(api.get("memories").ids()).hasSize(1);
        api.get("agents/unused").notFound();
    }

    @Test
    void aBoundKeyMakesNoAgentAndWritesForNoOtherUser() {
        api.newKey("{'scope':'write','userId':'7'}").post("import", MEM0).notFound();
        api.newKey("{'scope':'write','userId':'ada'}").post("import", MEM0).forbidden();

        assertThat(api.get("agents").ids()).isEmpty();
    }

    @Test
    void aKnowledgeGraphGivesEachUserEachStatementOnce() {
        for (String user : List.of("ada", "ada", "bo")) {
            api.post("import?userId=" + user, GRAPH).is(200);

            assertThat(api.get("memories?userId=" + user).each("content"))
                    .containsExactly(
                            "Ada works at Acme", "Acme (firm)", "Ada (person): Rows", "Ada (person): Speaks Dutch");
        }
    }

    @Test
    void aDateWithTwoReadingsNeedsTheOrder() {
        String table = "content;occurredAt\nClear;21.03.2025 10:30\nVague;01/02/2025";
        Client sameKey = api.with("Idempotency-Key", "table");

        sameKey.post("import", table).invalid("occurredAt").saying("Line 3").saying("dateOrder=dmy");
        sameKey.post("import?dateOrder=dmy", table).is(200);

        assertThat(api.get("memories").each("occurredAt"))
                .containsExactly("2025-02-01T00:00:00.000000Z", "2025-03-21T10:30:00.000000Z");
    }

    @Test
    void memoirsOwnLinesAreNeverTakenForAnotherProducts() {
        api.post("import", "{'memory':'Odd','content':'Both'}").invalid("memory");
        api.post("import", "{'kind':'agent','id':'a','metadata':{'url':'https://example.invalid/a.zip'}}")
                .is(200);
        api.post("import", "[]").is(200);

        assertThat(api.get("agents").ids()).containsExactly("a");
    }
}
