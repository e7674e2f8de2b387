package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads a live feed, as fast as a test asks for its items. */
final class FeedReader implements AutoCloseable {
    private final HttpURLConnection connection;
    private final BufferedReader lines;
    private String lastId = "";

    FeedReader(Client client, String query) throws IOException {
        connection = (HttpURLConnection) URI.create(client.server() + "/v1/memory/events" + query)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(60_000);
        client.with("Accept", "text/event-stream").headers().forEach(connection::setRequestProperty);
        lines = new BufferedReader(new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8));
        assertThat(connection.getContentType()).startsWith("text/event-stream");
    }

    /** The next items, or fewer if the feed ends. */
    List<JsonNode> take(int most) throws IOException {
        List<JsonNode> items = new ArrayList<>();
        for (String line; items.size() < most && (line = lines.readLine()) != null; ) {
            if (line.startsWith("id:")) {
                lastId = line.substring("id:".length());
            } else if (line.startsWith("data:")) {
                items.add(JsonMapper.shared().readTree(line.substring("data:".length())));
            }
        }
        return items;
    }

    String lastId() {
        return lastId;
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
