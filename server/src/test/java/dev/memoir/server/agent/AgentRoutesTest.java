package dev.memoir.server.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class AgentRoutesTest extends HttpTest {

    @Test
    void anAgentIsReadBackFromItsLocation() {
        String fields = "{'name':'Tutor','description':'Teaches','instructions':'Keep grades','metadata':{'team':7}}";
        Reply created = api.post("agents", fields).is(201).has(fields).has("{'version':1}");

        assertThat(created.id()).startsWith("agent_");
        assertThat(api.get(created.header("Location")).json()).isEqualTo(created.json());
    }

    @Test
    void aPatchReplacesWhatItNamesAndNullClears() {
        String path = "agents/"
                + api.post("agents", "{'name':'A','description':'d','instructions':'i','metadata':{'k':1}}")
                        .id();

        api.patch(path, "{'name':'B','description':null}").has("{'name':'B','description':null,'instructions':'i'}");
        api.patch(path, "{'instructions':null,'metadata':null}");

        api.get(path).has("{'name':'B','instructions':null,'metadata':{},'version':3}");
        api.patch(path, "{'name':null}").invalid("name");
    }

    @Test
    void agentsAreListedNewestFirstInPages() {
        List<String> ids = List.of(newAgent(), newAgent(), newAgent());

        assertThat(api.get("agents?limit=2").has("{'total':3,'hasMore':true}").ids())
                .containsExactly(ids.get(2), ids.get(1));
        assertThat(api.get("agents?limit=2&offset=2").has("{'hasMore':false}").ids())
                .containsExactly(ids.get(0));
    }

    @Test
    void deletingAnAgentTakesItsMemoriesAndFreesItsId() {
        api.post("agents", "{'id':'bot','name':'First'}").is(201);
        String memory = api.store("{'content':'Tide tables','agentId':'bot'}");
        api.post("agents", "{'id':'bot','name':'Second'}").refused(409, "CONFLICT");

        api.delete("agents/bot").has("{'success':true}");

        api.get("agents/bot").notFound();
        api.post("agents", "{'id':'bot','name':'Second'}").is(201);
        api.get("memories/" + memory).notFound();
        api.patch("memories/" + memory, "{'pinned':true}").notFound();
        assertThat(api.recall("{'query':'Tide tables','agentId':'bot'}").ids()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/b",
                "../../../../up",
                ".",
                "..",
                "v1.json",
                "a;b=c",
                "100%",
                "%2F",
                "a b+c?#",
                "a\\b",
                "a\nb",
                "小助手🙂",
                "{id}"
            })
    void anIdIsAnyText(String id) {
        Reply created = api.post(
                        "agents", "{'id':%s,'name':'Odd'}", JsonMapper.shared().writeValueAsString(id))
                .is(201);

        assertThat(api.get(created.header("Location")).id()).isEqualTo(id);
        assertThat(api.patch(created.header("Location"), "{'name':'Even'}").id())
                .isEqualTo(id);
        api.delete(created.header("Location")).is(200);
    }

    @Test
    void aBareSemicolonDoesNotCutAnIdShort() {
        api.post("agents", "{'id':'a','name':'Short'}").is(201);

        api.delete("agents/a;b").notFound();
        api.get("agents/a").is(200);
    }

    @Test
    void badAgentsAreRefused() {
        api.post("agents", "{}").invalid("name");
        api.post("agents", "{'name':'%s'}", "n".repeat(513)).invalid("name");
        api.post("agents", "{'id':'all','name':'A'}").invalid("id");
        api.post("agents", "{'id':'a\\u0000','name':'A'}").invalid("id");
        api.post("agents", "{'name':'A','instructions':'%s'}", "i".repeat(32_769))
                .tooLarge("instructions");
        api.patch("agents/nobody", "{'name':'A'}").notFound();
        api.get("agents").has("{'total':0}");
    }
}
