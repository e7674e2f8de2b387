package dev.memoir.server.runtime.http;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.springframework.http.ResponseEntity;
import org.springframework.web.util.UriUtils;

/** The replies that the main API's routes have in common. */
public final class Replies {

    public static final Success SUCCESS = new Success(true);

    public record Success(boolean success) {}

    private Replies() {}

    public static <T> ResponseEntity<T> versioned(T body, long version) {
        return ResponseEntity.ok().eTag(EntityTags.of(version)).body(body);
    }

    public static <T> ResponseEntity<T> created(String parentPath, String id, T body, long version) {
        // Clients would resolve a segment of dots away.
        String segment = id.matches("\\.\\.?") ? id.replace(".", "%2E") : UriUtils.encode(id, StandardCharsets.UTF_8);
        return ResponseEntity.created(URI.create(parentPath + "/" + segment))
                .eTag(EntityTags.of(version))
                .body(body);
    }
}
