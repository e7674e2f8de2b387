package dev.memoir.server.adapter.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Calls the HTTP API with HttpURLConnection, since HttpClient would set up TLS and slow every command's start. */
final class ApiClient {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration READ_TIMEOUT = Duration.ofMinutes(2);

    private final URI address;
    private final String key;

    ApiClient(URI address, String key) {
        this.address = address;
        this.key = key;
    }

    /** Percent-encodes one segment of a path. */
    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** The path of one item of a list. */
    static String pathTo(String list, String id) {
        if (id.isEmpty()) {
            throw new CliException(CliException.USAGE, "The id is empty.");
        }
        return list + "/" + encoded(id);
    }

    /** Builds a query string from alternating names and values. A null value is left out. */
    static String query(@Nullable Object... parameters) {
        return queryOf(JsonValue.object(parameters));
    }

    /** Builds a query string from an object's members. */
    static String queryOf(JsonValue given) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (String name : given.names()) {
            JsonValue value = given.get(name);
            query.add(name + "=" + encoded(value.isList() ? commaSeparated(value) : value.text()));
        }
        return query.toString();
    }

    private static String commaSeparated(JsonValue list) {
        StringJoiner joined = new StringJoiner(",");
        for (JsonValue item : list.items()) {
            if (item.text().contains(",")) {
                throw new CliException(
                        CliException.USAGE,
                        "A list cannot filter by '" + item.text() + "', since it has a comma. A recall can.");
            }
            joined.add(item.text());
        }
        return joined.toString();
    }

    JsonValue get(String path) {
        return reply(request("GET", path));
    }

    /** Empty if the server has no such thing. */
    Optional<JsonValue> find(String path) {
        HttpURLConnection request = request("GET", path);
        try {
            return request.getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND
                    ? Optional.empty()
                    : Optional.of(reply(request));
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    JsonValue post(String path, JsonValue body) {
        HttpURLConnection request = request("POST", path);
        byte[] bytes = body.toString().getBytes(StandardCharsets.UTF_8);
        upload(request, bytes.length, new ByteArrayInputStream(bytes));
        return reply(request);
    }

    /** Prepares a request without sending it. */
    HttpURLConnection request(String method, String path) {
        try {
            HttpURLConnection request =
                    (HttpURLConnection) URI.create(address + path).toURL().openConnection();
            request.setRequestMethod(method);
            request.setInstanceFollowRedirects(false);
            request.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
            request.setReadTimeout((int) READ_TIMEOUT.toMillis());
            request.setRequestProperty("Authorization", "Bearer " + key);
            request.setRequestProperty("Accept", "application/json");
            request.setRequestProperty("Content-Type", "application/json");
            return request;
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    /** Prepares a request with no read timeout, for work whose time grows with the data. */
    HttpURLConnection longRequest(String method, String path) {
        HttpURLConnection request = request(method, path);
        request.setReadTimeout(0);
        return request;
    }

    /**
     * Streams a body. In streaming mode, HttpURLConnection never repeats a failed write by itself.
     *
     * @param size negative if it is not known
     */
    void upload(HttpURLConnection request, long size, InputStream body) {
        upload(request, size, body::transferTo);
    }

    interface BodyWriter {
        void writeTo(OutputStream out) throws IOException;
    }

    void upload(HttpURLConnection request, long size, BodyWriter body) {
        request.setDoOutput(true);
        if (size < 0) {
            request.setChunkedStreamingMode(0);
        } else {
            request.setFixedLengthStreamingMode(size);
        }
        try {
            // On a failure the stream stays open, so the server cannot mistake a partial body for a whole one.
            OutputStream out = request.getOutputStream();
            body.writeTo(out);
            out.close();
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    /** Returns the body of a 2xx reply, and throws {@link CliException} for any other. */
    InputStream download(HttpURLConnection request) {
        try {
            if (request.getResponseCode() / 100 != 2) {
                throw refusal(request, anyReply(request));
            }
            return request.getInputStream();
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    JsonValue reply(HttpURLConnection request) {
        download(request);
        JsonValue reply = anyReply(request);
        if (!reply.exists()) {
            throw new CliException(CliException.FAILED, "What answers at " + address + " is not Memoir.");
        }
        return reply;
    }

    /** Returns the reply's JSON whatever its status, or an empty value if the body is not JSON. */
    JsonValue anyReply(HttpURLConnection request) {
        try (InputStream body = request.getResponseCode() < 400 ? request.getInputStream() : request.getErrorStream()) {
            String text = body == null ? "" : new String(body.readAllBytes(), StandardCharsets.UTF_8);
            return JsonValue.parse(text).orElse(new JsonValue(null));
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    CliException refusal(HttpURLConnection request, JsonValue reply) {
        try {
            int status = request.getResponseCode();
            String message = reply.get("error").get("message").text();
            if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
                message = "The server at " + address
                        + " does not know this key. Check --key, MEMOIR_API_KEY or --data-dir.";
            } else if (message.isEmpty()) {
                message = "The server at " + address + " answered with status " + status + ".";
            }
            return new CliException(
                    status >= 502 && status <= 504 ? CliException.NO_ANSWER : CliException.FAILED, message);
        } catch (IOException e) {
            return noAnswer(e);
        }
    }

    CliException noAnswer(IOException cause) {
        String advice =
                cause instanceof ConnectException ? " Start it with 'memoir serve', or name it with --url." : "";
        return new CliException(
                CliException.NO_ANSWER,
                "No answer from Memoir at " + address + " (" + cause.getMessage() + ")." + advice,
                cause);
    }
}
