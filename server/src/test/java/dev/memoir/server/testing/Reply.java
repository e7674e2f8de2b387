package dev.memoir.server.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the server answered. */
public record Reply(int status, HttpHeaders headers, String body) {

    public JsonNode json() {
        return JsonMapper.shared().readTree(body);
    }

    public String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    public String text(String pointer) {
        return json().requiredAt(pointer).asString();
    }

    public long number(String pointer) {
        return json().requiredAt(pointer).longValue();
    }

    public String id() {
        return succeeded().text("/id");
    }

    /** The ids in a list, a search, a recall or a batch, in order. */
    public List<String> ids() {
        return each("id");
    }

    /** One field of each item in a list, a search, a recall or a batch, in order. */
    public List<String> each(String field) {
        JsonNode json = succeeded().json();
        return json.required(json.has("items") ? "items" : "memories")
                .valueStream()
                .map(item -> item.required(field).asString())
                .toList();
    }

    /** A part of the body, as if it were the whole. */
    public Reply at(String pointer) {
        return new Reply(status, headers, succeeded().json().requiredAt(pointer).toString());
    }

    public Reply succeeded() {
        assertThat(status).as(body).isBetween(200, 299);
        return this;
    }

    public Reply is(int expected) {
        assertThat(status).as(body).isEqualTo(expected);
        return this;
    }

    /** Asserts the fields that are named, and no others. */
    public Reply has(String fields) {
        JsonNode json = succeeded().json();
        JsonMapper.shared()
                .readTree(Client.json(fields))
                .forEachEntry(
                        (name, value) -> assertThat(json.get(name)).as(name).isEqualTo(value));
        return this;
    }

    public Reply refused(int expected, String code) {
        is(expected);
        assertThat(header("Content-Type")).startsWith("application/json");
        assertThat(text("/error/code")).isEqualTo(code);
        assertThat(text("/error/message")).isNotBlank();
        return this;
    }

    public Reply invalid(String field) {
        return refused(400, "VALIDATION_ERROR").blames(field);
    }

    public Reply tooLarge(String field) {
        return refused(413, "TOO_LARGE").blames(field);
    }

    public Reply notFound() {
        return refused(404, "NOT_FOUND");
    }

    public Reply forbidden() {
        return refused(403, "FORBIDDEN");
    }

    public Reply saying(String words) {
        assertThat(text("/error/message")).contains(words);
        return this;
    }

    /** Checks a reply against that of an earlier version. A later one may add fields. */
    public static void assertHolds(JsonNode then, JsonNode now, String where) {
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertHolds(value, now.path(name), where + " " + name));
        } else if (then.isArray()) {
            assertThat(now).as(where).hasSize(then.size());
            for (int i = 0; i < then.size(); i++) {
                assertHolds(then.get(i), now.get(i), where + " " + i);
            }
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }

    private Reply blames(String field) {
        assertThat(json().at("/error/field").asString("")).as(body).isEqualTo(field);
        return this;
    }
}
