package dev.memoir.server.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyedMemoriesTest extends HttpTest {

    @Test
    void theMemoryThatOccurredLastIsLiveWhateverTheOrderOfWriting() {
        String middle = store("Bern", 2021);
        String latest = store("Lisbon", 2025);
        String earliest = store("Oslo", 2019);
        api.store("{'content':'Rome','key':'city','userId':'bob'}");
        api.store(
                "{'content':'Graz','key':'city','userId':'ada','agentId':'%s','occurredAt':'2010-01-01'}", newAgent());

        assertThat(api.get("memories?key=city").each("content")).containsExactly("Graz", "Rome", "Lisbon");
        api.get("memories/" + latest).has("{'supersedes':'%s'}".formatted(middle));
        assertThat(api.get("memories?tiers=archived&supersededBy=" + latest).ids())
                .containsExactly(earliest, middle);
    }

    @Test
    void aBatchSettlesItsOwnKeys() {
        api.post(
                        "memories/batch",
                        "{'userId':'ada','memories':[{'content':'Bern','key':'city'},{'content':'Oslo','key':'city'}]}")
                .is(201);

        assertThat(live()).containsExactly("Oslo");
    }

    @Test
    void bringingTheOlderBackSupersedesTheNewer() {
        String older = store("Bern", 2021);
        String newer = store("Lisbon", 2025);

        api.patch("memories/" + older, "{'tier':'hot'}").has("{'tier':'hot','supersededBy':null}");

        assertThat(live()).containsExactly("Bern");
        api.get("memories/" + newer).has("{'tier':'archived','supersededBy':'%s'}".formatted(older));
    }

    @Test
    void restoringEditingAndImportingKeepOneLive() {
        String deleted = store("Bern", 2021);
        api.delete("memories/" + deleted).is(200);
        store("Lisbon", 2023);
        api.post("memories/" + deleted + "/restore", "").has("{'tier':'archived'}");

        api.patch(
                        "memories/" + api.store("{'content':'Oslo','userId':'ada','occurredAt':'2024-01-01'}"),
                        "{'key':'city'}")
                .is(200);
        assertThat(live()).containsExactly("Oslo");

        api.post("import", "{'content':'Rome','key':'city','userId':'ada'}").is(200);
        assertThat(live()).containsExactly("Rome");
    }

    @Test
    void supersedingNeverCrossesToAnotherUser() {
        String ada = store("Bern", 2021);

        api.post("memories", "{'content':'Rome','userId':'bob','supersedes':'%s'}", ada)
                .invalid("supersedes");

        assertThat(live()).containsExactly("Bern");
    }

    @Test
    void aTablesColumnNamedKeyOrRoleIsStillMetadata() {
        api.post("import", "content,key,role\nBern,a,engineer\nOslo,a,pilot\n").is(200);

        api.get("memories").has("{'total':2}").at("/items/0").has("{'key':null,'metadata':{'key':'a','role':'pilot'}}");
    }

    private String store(String city, int year) {
        return api.store("{'content':'%s','key':'city','userId':'ada','occurredAt':'%s-01-01'}", city, year + "");
    }

    private List<String> live() {
        return api.get("memories?key=city&userId=ada").each("content");
    }
}
