package dev.memoir.server.runtime.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafeRetriesTest extends HttpTest {

    private final Client retrying = api.with("Idempotency-Key", "attempt-1");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            memories       | {'content':'Once'}                | memories
            memories/batch | {'memories':[{'content':'Once'}]} | memories
            agents         | {'name':'Once'}                   | agents
            collections    | {'name':'Once'}                   | collections
            """)
    void aRepeatedPostReturnsTheFirstResult(String path, String body, String list) {
        Reply first = retrying.post(path, body).is(201);

        assertThat(retrying.post(path, body).is(201).body()).isEqualTo(first.body());
        api.get(list).has("{'total':1}");
    }

    @Test
    void retriesThatOverlapStoreOnce() {
        Set<String> ids = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> retrying.store("{'content':'Raced'}"), task -> new Thread(task).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .collect(Collectors.toSet());

        assertThat(api.get("memories").ids()).hasSize(1).containsAll(ids);
    }

    @Test
    void aKeyCannotServeTwoRequests() {
        retrying.post("agents", "{'name':'One'}").is(201);

        retrying.post("agents", "{'name':'Two'}").refused(409, "CONFLICT");
        retrying.post("collections", "{'name':'One'}").refused(409, "CONFLICT");
        api.newKey("{'scope':'write'}")
                .with("Idempotency-Key", "attempt-1")
                .post("agents", "{'name':'Two'}")
                .is(201);
    }

    @Test
    void aRefusalDoesNotUseUpTheKey() {
        retrying.post("memories", "{'content':'Early','agentId':'late'}").notFound();
        api.post("agents", "{'id':'late','name':'Late'}").is(201);

        retrying.post("memories", "{'content':'Early','agentId':'late'}").is(201);
    }

    @Test
    void aStaleTagGuardsEveryKindOfThing() {
        for (String path : List.of(
                "memories/" + api.store("{'content':'x'}"), "agents/" + newAgent(), "collections/" + newCollection())) {
            Client guarded = api.with("If-Match", api.get(path).header("ETag"));
            String next = guarded.patch(path, "{'metadata':{'n':1}}").is(200).header("ETag");

            guarded.patch(path, "{'metadata':{'n':2}}").refused(412, "PRECONDITION_FAILED");
            guarded.delete(path).refused(412, "PRECONDITION_FAILED");
            api.with("If-None-Match", next).get(path).is(304);
            api.with("If-Match", next).delete(path).is(200);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *                      | 200
            W/"1"                  | 200
            "7", "1"               | 200
            1                      | 200
            "7", W/"8"             | 412
            "one"                  | 412
            "99999999999999999999" | 412
            """)
    void ifMatchTakesListsStarsAndWeakTags(String tags, int status) {
        api.with("If-Match", tags)
                .patch("agents/" + newAgent(), "{'name':'New'}")
                .is(status);
    }

    @Test
    void aWriteThatDoesNotWaitSaysSoAndShowsLater() {
        Reply stored = api.with("Prefer", "wait=1, respond-async")
                .post("memories", "{'content':'In a hurry'}")
                .is(201);

        assertThat(stored.header("Preference-Applied")).isEqualTo("respond-async");
        assertThat(stored.header("Memoir-Indexed")).isEqualTo("false");
        await().until(() ->
                api.recall("{'query':'In a hurry','threshold':0.95}").ids().contains(stored.id()));
    }
}
