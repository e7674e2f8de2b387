package dev.memoir.server.vectorstore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Reply;
import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** Calls the vector-store API in one namespace. */
record StoreApi(Client client) {

    static final String BASE = "/api/memory/";

    static StoreApi in(String namespace, Client client) {
        return new StoreApi(client.with("database-id-hash", namespace));
    }

    static Reply refused(Reply reply, int status, String... words) {
        assertThat(reply.is(status).number("/status")).isEqualTo(status);
        assertThat(reply.text("/error")).isNotBlank().isEqualTo(reply.text("/message"));
        Arrays.stream(words).forEach(word -> assertThat(reply.text("/error")).contains(word));
        return reply;
    }

    static List<String> each(Reply reply, String list, String field) {
        return reply.succeeded()
                .json()
                .at(list)
                .valueStream()
                .map(row -> row.get(field).asString())
                .toList();
    }

    static List<String> ids(Reply reply) {
        return each(reply, "/rows", "id");
    }

    Reply create(String name) {
        return client.post(
                BASE + "create", "{'storeName':%s}", JsonMapper.shared().writeValueAsString(name));
    }

    Reply put(String store, String id, String content, Object embedding) {
        return post(store + "/records", "{'id':'%s','content':'%s','embedding':%s}", id, content, embedding);
    }

    Reply search(String store, Object embedding, int topK) {
        return post(store + "/search", "{'embedding':%s,'topK':%s}", embedding, topK);
    }

    Reply get(String path) {
        return client.get(BASE + path);
    }

    Reply delete(String path) {
        return client.delete(BASE + path);
    }

    Reply post(String path, String body, Object... values) {
        return client.post(BASE + path, body, values);
    }
}
