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
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Calls the HTTP API. The JDK's older client does, because the newer one sets up TLS before any request. */
final class ApiClient {
    private static final Duration CONNECTING = Duration.ofSeconds(5);
    private static final Duration ANSWERING = Duration.ofMinutes(2);

    private final URI address;
    private final String key;

    ApiClient(URI address, String key) {
        this.address = address;
        this.key = key;
    }

    /** A segment of a path. */
    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** A query string of names and values in turn. A value that is null is left out. */
    static String query(@Nullable Object... parameters) {
        JsonValue given = JsonValue.object(parameters);
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        given.names()
                .forEach(name -> query.add(name + "=" + encoded(given.get(name).text())));
        return query.toString();
    }

    JsonValue get(String path) {
        return reply(request("GET", path));
    }

    JsonValue post(String path, JsonValue body) {
        HttpURLConnection request = request("POST", path);
        byte[] bytes = body.toString().getBytes(StandardCharsets.UTF_8);
        upload(request, bytes.length, new ByteArrayInputStream(bytes));
        return reply(request);
    }

    /** A request that has not been sent. */
    HttpURLConnection request(String method, String path) {
        try {
            HttpURLConnection request =
                    (HttpURLConnection) URI.create(address + path).toURL().openConnection();
            request.setRequestMethod(method);
            request.setInstanceFollowRedirects(false);
            request.setConnectTimeout((int) CONNECTING.toMillis());
            request.setReadTimeout((int) ANSWERING.toMillis());
            request.setRequestProperty("Authorization", "Bearer " + key);
            request.setRequestProperty("Accept", "application/json");
            request.setRequestProperty("Content-Type", "application/json");
            return request;
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    /** For work whose time grows with the data. */
    HttpURLConnection longRequest(String method, String path) {
        HttpURLConnection request = request(method, path);
        request.setReadTimeout(0);
        return request;
    }

    /**
     * Streams a body, which also keeps the client from repeating a write unasked.
     *
     * @param size negative if it is not known
     */
    void upload(HttpURLConnection request, long size, InputStream body) {
        request.setDoOutput(true);
        if (size < 0) {
            request.setChunkedStreamingMode(0);
        } else {
            request.setFixedLengthStreamingMode(size);
        }
        try {
            // It is left open on a failure, so that the server does not take a part for the whole.
            OutputStream out = request.getOutputStream();
            body.transferTo(out);
            out.close();
        } catch (IOException e) {
            throw noAnswer(e);
        }
    }

    /** The body of a reply that is a success. */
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

    /** The JSON of a success or of a refusal, if it has any. */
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
