package dev.memoir.client.collection;

import dev.memoir.client.http.Fields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What becomes of the memories of a collection that is deleted. */
public final class Contents extends Fields<Contents> {

    private Contents(Map<String, @Nullable Object> values) {
        super(values, Contents::new);
    }

    /** They stay, in no collection. */
    public static Contents keep() {
        return new Contents(Map.of());
    }

    public static Contents delete() {
        return keep().with("deleteMemories", true);
    }

    public static Contents moveTo(String collectionId) {
        return keep().with("reassignTo", collectionId);
    }
}
