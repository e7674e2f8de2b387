package dev.memoir.server.adapter.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.keyvalue.KeyValue;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.JsonCopy;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A JSON-RPC message, read as strictly as any other body. */
record JsonRpcMessage(
        @Nullable String jsonrpc,
        @AtMost(Limits.KB) @Nullable JsonText id,
        @Nullable String method,
        @AtMost(JsonRpcMessage.PARAMS_BYTES) @Nullable JsonText params) {
    /** Room for the largest value of a key. */
    static final int PARAMS_BYTES = 2 * KeyValue.VALUE_BYTES;

    private static final Pattern ID = Pattern.compile("(?s)\".*|-?\\d{1,18}");

    void check() {
        if (!"2.0".equals(jsonrpc)) {
            throw new Refusal.Invalid("jsonrpc", "jsonrpc must be \"2.0\"");
        }
        Check.name("method", Check.present("method", method));
        if (id != null && !ID.matcher(id.text()).matches()) {
            throw new Refusal.Invalid("id", "id must be a string or a whole number");
        }
        if (params != null && !params.isObject()) {
            throw new Refusal.Invalid("params", "params must be a JSON object");
        }
    }

    /** A tool's arguments as they were sent, so that numbers keep their digits. */
    JsonText arguments() {
        JsonText given = param("arguments");
        return given.isObject() ? given : JsonText.EMPTY_OBJECT;
    }

    /** One member of {@code params}, or JSON's null. */
    JsonText param(String name) {
        return JsonCopy.members(requireNonNullElse(params, JsonText.EMPTY_OBJECT), Integer.MAX_VALUE)
                .getOrDefault(name, JsonText.NULL);
    }
}
