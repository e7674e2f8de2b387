package dev.memoir.query.adapter.huggingface;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.failsafe.function.CheckedSupplier;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fetches one model's files over HTTP, trying three times. */
final class Downloader {

    private static final RetryPolicy<Object> RETRY = RetryPolicy.builder()
            .handle(IOException.class)
            .abortOn(PermanentHubException.class, UnknownHostException.class, FileSystemException.class)
            .abortOn(failure -> failure instanceof HubRateLimitException limit && !limit.isWorthWaitingFor())
            .withMaxAttempts(3)
            .withBackoff(Duration.ofMillis(250), Duration.ofSeconds(2))
            .withDelayFnOn(
                    context -> context.<HubRateLimitException>getLastException().pause(), HubRateLimitException.class)
            .build();

    private final String endpoint;
    private final String model;
    private final @Nullable String token;
    private final boolean offline;
    private final PrintStream progress;

    Downloader(String endpoint, String model, @Nullable String token, boolean offline, PrintStream progress) {
        this.endpoint = endpoint;
        this.model = model;
        this.token = token;
        this.offline = offline;
        this.progress = progress;
    }

    boolean isOffline() {
        return offline;
    }

    /** The commit that the main branch points at. A mirror that does not say is asked for {@code main} throughout. */
    String headOfMain() throws IOException {
        return retrying(() -> {
            try (HubResponse reply = ask("HEAD", "main", "tokenizer.json", 0)) {
                if (reply.status() == 404) {
                    throw new PermanentHubException(
                            "it is no folder, and the hub has no such model with a tokenizer.json.");
                }
                String commit = reply.commit();
                return commit != null && commit.matches("[0-9a-f]{40}") ? commit : "main";
            }
        });
    }

    /** Completes and checks the file at {@code target}, and says whether the hub has it. */
    boolean download(String commit, String path, @Nullable String pinnedChecksum, Path target) throws IOException {
        return retrying(() -> {
            // A branch may have moved since the first part came, and a commit cannot.
            long from = !commit.equals("main") && Files.exists(target) ? Files.size(target) : 0;
            try (HubResponse reply = ask("GET", commit, path, from)) {
                if (reply.status() == 404) {
                    // The cache records absent files, so a private model's 404 must not be taken for one.
                    String code = reply.connection().getHeaderField("X-Error-Code");
                    if (code != null && !code.equals("EntryNotFound")) {
                        throw new PermanentHubException(
                                "the hub does not show this model or commit. A private one needs HF_TOKEN.");
                    }
                    return false;
                }
                if (reply.status() != 200 && !reply.continuesAt(from)) {
                    Files.deleteIfExists(target);
                    throw new IOException(path + " cannot be resumed");
                }
                save(reply, path, target, reply.status() == 200 ? 0 : from);
                String checksum = pinnedChecksum != null ? pinnedChecksum : reply.checksum();
                if (checksum != null && !Checksum.matches(checksum, target)) {
                    Files.delete(target);
                    throw new IOException(path + " does not match its checksum");
                }
                return true;
            }
        });
    }

    private void save(HubResponse reply, String path, Path target, long from) throws IOException {
        long rest = reply.connection().getContentLengthLong();
        long size = rest < 0 ? rest : from + rest;
        long received = from;
        try (InputStream in = reply.connection().getInputStream();
                FileChannel file = FileChannel.open(target, CREATE, WRITE);
                DownloadProgress shown = DownloadProgress.of(model + "/" + path, size, progress)) {
            OutputStream out = Channels.newOutputStream(file.truncate(from).position(from));
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                received += count;
                shown.reach(received);
            }
            file.force(true);
        }
        if (received < size) {
            throw new IOException(path + " broke off after " + received + " of " + size + " bytes");
        }
    }

    private HubResponse ask(String method, String commit, String path, long from) throws IOException {
        if (offline) {
            throw new PermanentHubException("it is not in the cache, and HF_HUB_OFFLINE forbids a download.");
        }
        if (token != null && !token.matches("\\p{Graph}+")) {
            throw new PermanentHubException("HF_TOKEN holds a character that no token has.");
        }
        HubResponse reply = HubResponse.to(method, url(commit, path), token, from);
        int status = reply.status();
        if (status == 200 || status == 404 || (from > 0 && (status == 206 || status == 416))) {
            return reply;
        }
        try (reply) {
            throw switch (status) {
                case 401, 403 ->
                    new PermanentHubException("the hub answered " + status
                            + ". Check the name; a private or gated model needs HF_TOKEN.");
                case 429 -> new HubRateLimitException(reply.connection());
                default -> new IOException("status " + status);
            };
        }
    }

    private URL url(String commit, String path) throws IOException {
        try {
            URI uri = URI.create(String.join("/", endpoint, model, "resolve", commit, path));
            if (uri.getAuthority() != null && endpoint.matches("https?://.+")) {
                return uri.toURL();
            }
        } catch (IllegalArgumentException e) {
            throw new PermanentHubException("HF_ENDPOINT is not a valid URL.");
        }
        throw new PermanentHubException("HF_ENDPOINT must start with http:// or https://.");
    }

    private <T> T retrying(CheckedSupplier<T> attempt) throws IOException {
        try {
            return Failsafe.with(RETRY).get(attempt);
        } catch (FailsafeException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof PermanentHubException || cause instanceof FileSystemException) {
                throw (IOException) cause;
            }
            String why = cause instanceof UnknownHostException ? "unknown host" : cause.getMessage();
            String hub = endpoint.replaceFirst("//.*@", "//");
            throw new IOException("it is not in the cache, and the download from " + hub + " failed (" + why + ").", e);
        }
    }
}
