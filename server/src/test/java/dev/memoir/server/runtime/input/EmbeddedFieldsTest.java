package dev.memoir.server.runtime.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;

/** Requests whose records embed another record, and the export line that is written from a memory's view. */
class EmbeddedFieldsTest extends HttpTest {

    @Test
    void anEmbeddedRecordsFieldsLieBesideTheOthersAndKeepTheirLimits() {
        api.recall("{'query':'a','filters':{}}").invalid("filters").saying("rerank, agentId, collectionId");
        api.recall("{'query':'a','tags':%s}", Client.arrayOf(65, "'t'"))
                .invalid("tags")
                .saying("more than 64 items");
    }

    @Test
    void tierIsOneValueInARecallAndAListInAQueryString() {
        String id = api.store("{'content':'Lives in Madrid'}");

        assertThat(api.recall("{'query':'Madrid','tier':'hot'}").ids()).containsExactly(id);
        assertThat(api.recall("{'query':'Madrid','tier':'cold'}").ids()).isEmpty();
        api.recall("{'query':'Madrid','tier':['hot']}").invalid("tier");
        assertThat(api.get("memories?tier=cold,hot").ids()).containsExactly(id);
    }

    @Test
    void anImportAcceptsEveryFieldOfAMemoryAndListsThemInTheSameOrder() {
        String fields =
                String.join(", ", api.post("memories", "{'content':'a'}").json().propertyNames());

        api.post("import", "{'unheardOf':1}")
                .invalid("unheardOf")
                .saying("The known ones are kind, deleted, " + fields + ".");
    }

    @Test
    void anExportedMemoryIsItsReplyWithAKindAndWithoutNulls() {
        String id = api.store("{'content':'a','userId':'u','metadata':{'k':null}}");
        ObjectNode memory =
                (ObjectNode) api.get("memories/" + id + "?peek=true").json();

        assertThat(api.get("export").body().lines())
                .contains("{\"kind\":\"memory\","
                        + memory.removeNulls().toString().substring(1));
    }
}
