package dev.memoir.query.adapter.huggingface;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.memoir.query.port.embedding.Loopback;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** A hub with one model. Like the real one, it serves small files itself, and redirects to another host for weights. */
public final class LoopbackHub implements AutoCloseable {

    public static final String MODEL = "acme/encoder";
    static final String COMMIT = "c0ffee".repeat(6) + "c0de";

    public record Request(String path, String authorization) {}

    public final Map<String, byte[]> files = new ConcurrentHashMap<>();
    public final List<Request> atHub = new CopyOnWriteArrayList<>();
    final List<Request> atStorage = new CopyOnWriteArrayList<>();

    /** How many of the next bodies have a wrong byte. */
    final AtomicInteger corrupt = new AtomicInteger();

    /** The most bytes of weights that are sent before the connection breaks. */
    volatile int breakAfter = Integer.MAX_VALUE;

    /** Where each answer with weights began. */
    final List<Integer> offsets = new CopyOnWriteArrayList<>();

    volatile boolean ignoresRanges;
    volatile boolean hidden;

    private final Loopback storage = new Loopback(this::serveWeights);
    private final Loopback hub = new Loopback(this::resolve);

    public String url() {
        return hub.url();
    }

    private void resolve(HttpExchange exchange) throws IOException {
        String path = note(exchange, atHub).replaceFirst("^/" + MODEL + "/resolve/(main|" + COMMIT + ")/", "");
        byte[] file = files.get(path);
        exchange.getResponseHeaders().add("X-Repo-Commit", COMMIT);
        if (hidden) {
            Loopback.reply(exchange, 404, new byte[0], "X-Error-Code", "RepoNotFound");
        } else if (file == null) {
            Loopback.reply(exchange, path.startsWith("/") ? 401 : 404, new byte[0]);
        } else if (path.endsWith(".onnx")) {
            String location = storage.url() + "/" + path;
            Loopback.reply(exchange, 302, new byte[0], "Location", location, "X-Linked-Etag", quoted(sha256(file)));
        } else {
            String blobId = digest("SHA-1", "blob " + file.length + "\0", file);
            Loopback.reply(exchange, 200, body(exchange, file), "ETag", quoted(blobId));
        }
    }

    private void serveWeights(HttpExchange exchange) throws IOException {
        byte[] file = files.get(note(exchange, atStorage).substring(1));
        String range = ignoresRanges ? null : exchange.getRequestHeaders().getFirst("Range");
        int from = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
        offsets.add(from);
        if (from >= file.length) {
            Loopback.reply(exchange, 416, new byte[0], "Content-Range", "bytes */" + file.length);
            return;
        }
        exchange.getResponseHeaders().add("ETag", quoted("ab".repeat(32)));
        if (range != null) {
            exchange.getResponseHeaders()
                    .add("Content-Range", "bytes " + from + "-" + (file.length - 1) + "/" + file.length);
        }
        exchange.sendResponseHeaders(range == null ? 200 : 206, file.length - from);
        exchange.getResponseBody().write(body(exchange, file), from, Math.min(breakAfter, file.length - from));
        exchange.getResponseBody().flush();
        if (breakAfter < file.length - from) {
            throw new IOException("The server drops the connection");
        }
        exchange.close();
    }

    private byte[] body(HttpExchange exchange, byte[] file) {
        byte[] body = file.clone();
        if (exchange.getRequestMethod().equals("GET") && corrupt.getAndDecrement() > 0) {
            body[0] ^= 1;
        }
        return body;
    }

    private static String note(HttpExchange exchange, List<Request> log) {
        String path = exchange.getRequestURI().getPath();
        log.add(new Request(path, exchange.getRequestHeaders().getFirst("Authorization")));
        return path;
    }

    private static String quoted(String tag) {
        return '"' + tag + '"';
    }

    static String sha256(byte[] file) {
        return digest("SHA-256", "", file);
    }

    private static String digest(String algorithm, String header, byte[] file) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(header.getBytes(UTF_8));
            return HexFormat.of().formatHex(digest.digest(file));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        hub.close();
        storage.close();
    }
}
