package dev.memoir.client;

import static java.util.Objects.requireNonNull;

import dev.memoir.client.admin.Admin;
import dev.memoir.client.agent.Agents;
import dev.memoir.client.audit.Events;
import dev.memoir.client.collection.Compactions;
import dev.memoir.client.collection.MemoryCollections;
import dev.memoir.client.conversation.Context;
import dev.memoir.client.conversation.ContextRequest;
import dev.memoir.client.conversation.Conversations;
import dev.memoir.client.conversation.Extractions;
import dev.memoir.client.conversation.Messages;
import dev.memoir.client.conversation.Users;
import dev.memoir.client.erasure.Erasures;
import dev.memoir.client.http.Call;
import dev.memoir.client.http.Session;
import dev.memoir.client.http.Settings;
import dev.memoir.client.keyvalue.Entries;
import dev.memoir.client.memory.Memories;
import dev.memoir.client.transfer.Transfer;
import dev.memoir.client.vectorstore.VectorStores;
import dev.memoir.client.webhook.Webhooks;
import java.net.http.HttpClient;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A client of one Memoir server, with one key. It is immutable, threads may share it, and it needs no closing. */
public final class Memoir {

    private final Session session;

    private Memoir(Settings settings) {
        session = new Session(settings);
    }

    /** A client for {@code MEMOIR_URL} and {@code MEMOIR_API_KEY}. */
    public static Memoir fromEnvironment() {
        return builder().build();
    }

    /** Begins with {@code MEMOIR_URL} and {@code MEMOIR_API_KEY}. */
    public static Builder builder() {
        return new Builder();
    }

    /** Begins with this client's options and connections. */
    public Builder toBuilder() {
        Settings now = session.settings();
        return builder()
                .httpClient(now.http())
                .url(now.url())
                .apiKey(now.apiKey())
                .timeout(now.timeout())
                .retries(now.retries())
                .respondAsync(now.respondAsync());
    }

    /** The text that the next prompt needs to know about a user. */
    public Context context(ContextRequest request) {
        return session.send(Call.post("/v1/memory/context").json(request), Context.class);
    }

    public Messages messages() {
        return new Messages(session);
    }

    public Extractions extractions() {
        return new Extractions(session);
    }

    public Users users() {
        return new Users(session);
    }

    public Conversations conversations() {
        return new Conversations(session);
    }

    public Memories memories() {
        return new Memories(session);
    }

    public Agents agents() {
        return new Agents(session);
    }

    public MemoryCollections collections() {
        return new MemoryCollections(session);
    }

    public Compactions compactions() {
        return new Compactions(session);
    }

    public Entries entries() {
        return new Entries(session);
    }

    /** @param namespace any ASCII text of your choice */
    public VectorStores vectorStores(String namespace) {
        return new VectorStores(session, namespace);
    }

    public Events events() {
        return new Events(session);
    }

    public Erasures erasures() {
        return new Erasures(session);
    }

    public Transfer transfer() {
        return new Transfer(session);
    }

    public Webhooks webhooks() {
        return new Webhooks(session);
    }

    public Admin admin() {
        return new Admin(session);
    }

    /** The options of a client. */
    public static final class Builder {

        private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

        private String url = variable("MEMOIR_URL", Settings.DEFAULT_URL);
        private String apiKey = variable("MEMOIR_API_KEY", "");
        private Duration timeout = Duration.ofSeconds(30);
        private int retries = 3;
        private boolean respondAsync;
        private @Nullable HttpClient http;

        private Builder() {}

        public Builder url(String url) {
            this.url = requireNonNull(url, "url");
            return this;
        }

        public Builder apiKey(String apiKey) {
            this.apiKey = requireNonNull(apiKey, "apiKey");
            return this;
        }

        /** How long the server may be silent in one attempt. By default 30 s. */
        public Builder timeout(Duration timeout) {
            this.timeout = requireNonNull(timeout, "timeout");
            return this;
        }

        /** How often a failed request is tried again. By default 3. */
        public Builder retries(int retries) {
            this.retries = retries;
            return this;
        }

        /** Writes are answered once they are on disk, without waiting for reads to show them. */
        public Builder respondAsync(boolean respondAsync) {
            this.respondAsync = respondAsync;
            return this;
        }

        /** An HTTP client of your own, for a proxy or a private CA. */
        public Builder httpClient(HttpClient http) {
            this.http = http;
            return this;
        }

        public Memoir build() {
            HttpClient client = http != null
                    ? http
                    : HttpClient.newBuilder()
                            .version(HttpClient.Version.HTTP_1_1)
                            .connectTimeout(CONNECT_TIMEOUT)
                            .build();
            return new Memoir(new Settings(client, url, apiKey, timeout, retries, respondAsync));
        }

        private static String variable(String name, String fallback) {
            String value = System.getenv(name);
            return value == null || value.isBlank() ? fallback : value;
        }
    }
}
