package dev.memoir.query.adapter.huggingface;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * The answer at the end of the hub's redirects. It uses the JDK's older client, which alone can time out a body that
 * stalls.
 *
 * @param checksum of the file, if the hub gave one
 * @param commit that the file is from, if the hub said
 */
record HubResponse(
        HttpURLConnection connection,
        int status,
        @Nullable String checksum,
        @Nullable String commit) implements AutoCloseable {

    private static final int MAX_REDIRECTS = 5;
    private static final int CONNECT_MILLIS = 10_000;
    private static final int SILENCE_MILLIS = 60_000;

    /**
     * Follows redirects itself, because only the hub may see the token, and only the hub's tags are checksums.
     *
     * @param from the first byte that is wanted. A server may send the whole file all the same
     */
    static HubResponse to(String method, URL first, @Nullable String token, long from) throws IOException {
        URL url = first;
        String checksum = null;
        String commit = null;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            boolean atHub = url.getProtocol().equals(first.getProtocol())
                    && url.getAuthority().equalsIgnoreCase(first.getAuthority());
            HttpURLConnection connection = open(method, url, atHub ? token : null);
            if (from > 0) {
                connection.setRequestProperty("Range", "bytes=" + from + "-");
            }
            int status = connection.getResponseCode();
            if (checksum == null) {
                checksum = Checksum.inEtag(connection.getHeaderField("X-Linked-Etag"));
            }
            if (commit == null) {
                commit = connection.getHeaderField("X-Repo-Commit");
            }
            String location = connection.getHeaderField("Location");
            if (status / 100 != 3 || location == null) {
                if (checksum == null && atHub) {
                    checksum = Checksum.inEtag(connection.getHeaderField("ETag"));
                }
                return new HubResponse(connection, status, checksum, commit);
            }
            connection.disconnect();
            url = redirect(url, location);
        }
        throw new PermanentHubException("the hub redirects in a circle.");
    }

    private static URL redirect(URL from, String location) throws IOException {
        try {
            URL to = from.toURI().resolve(location).toURL();
            if (to.getProtocol().equals("https") || to.getProtocol().equals(from.getProtocol())) {
                return to;
            }
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw new PermanentHubException("the hub redirects to an address that is not valid.");
        }
        throw new PermanentHubException("the hub redirects to an address that is not HTTPS.");
    }

    private static HttpURLConnection open(String method, URL url, @Nullable String token) throws IOException {
        HttpURLConnection connection = (HttpURLConnection) url.openConnection();
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(SILENCE_MILLIS);
        connection.setRequestProperty("User-Agent", "memoir");
        connection.setRequestProperty("Accept", "*/*");
        if (token != null) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        return connection;
    }

    /** Whether the body is the rest of the file from a byte on. */
    boolean continuesAt(long from) {
        return String.valueOf(connection.getHeaderField("Content-Range")).startsWith("bytes " + from + "-");
    }

    @Override
    public void close() {
        connection.disconnect();
    }
}
