package dev.memoir.client.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.FileNotFoundException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One request, which may take several attempts. It is built and sent by one thread. */
public final class Call {

    private final String method;
    private final String path;
    private final Map<String, @Nullable Object> query = new LinkedHashMap<>();
    private final Map<String, String> headers = new LinkedHashMap<>();
    private HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.noBody();
    private @Nullable Duration timeout;
    private boolean repeatable = true;
    private boolean awaitsReads;

    private Call(String method, String path) {
        this.method = method;
        this.path = path;
    }

    public static Call get(String path) {
        return new Call("GET", path);
    }

    /** All attempts carry one {@code Idempotency-Key}, so the write is made once. */
    public static Call post(String path) {
        return new Call("POST", path).idempotencyKey(UUID.randomUUID().toString());
    }

    public static Call put(String path) {
        return new Call("PUT", path);
    }

    public static Call patch(String path) {
        return new Call("PATCH", path);
    }

    public static Call delete(String path) {
        return new Call("DELETE", path);
    }

    public Call query(String name, Object value) {
        query.put(name, requireNonNull(value, name));
        return this;
    }

    public Call query(Fields<?> fields) {
        query.putAll(fields.asMap());
        return this;
    }

    public Call json(Object value) {
        body = HttpRequest.BodyPublishers.ofString(Encoding.wellFormed(Json.write(value)), StandardCharsets.UTF_8);
        return header("Content-Type", "application/json");
    }

    public Call file(Path file) {
        try {
            body = HttpRequest.BodyPublishers.ofFile(file);
        } catch (FileNotFoundException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public Call header(String name, String value) {
        headers.put(name, Encoding.header(name, value));
        return this;
    }

    public Call idempotencyKey(String key) {
        return header("Idempotency-Key", key);
    }

    /** A conditional write that did go through would fail its own condition, so it is not repeated. */
    public Call ifVersion(long version) {
        return header("If-Match", "\"" + version + "\"").repeatable(false);
    }

    /** @param safe false if a second attempt could do harm after the first went through */
    public Call repeatable(boolean safe) {
        repeatable = safe;
        return this;
    }

    /** For a write whose outcome is read next. */
    public Call awaitingReads() {
        awaitsReads = true;
        return this;
    }

    public Call timeout(Duration silence) {
        timeout = silence;
        return this;
    }

    public Call withoutTimeout() {
        return timeout(Settings.LONGEST_TIMEOUT);
    }

    boolean isRepeatable() {
        return repeatable;
    }

    boolean isDelete() {
        return method.equals("DELETE");
    }

    HttpRequest toRequest(Settings settings) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.url() + path + Encoding.query(query)))
                .method(method, body)
                .timeout(requireNonNullElse(timeout, settings.timeout()))
                .header("Authorization", "Bearer " + settings.apiKey());
        if (settings.respondAsync() && !awaitsReads) {
            request.header("Prefer", "respond-async");
        }
        headers.forEach(request::setHeader);
        return request.build();
    }
}
