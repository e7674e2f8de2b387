package dev.memoir.api.collection;

import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import org.jspecify.annotations.Nullable;

/** What a user wrote about a collection. It is sealed in events. */
public record CollectionProfile(
        String id, String name, @Nullable String description, JsonText metadata) {

    public void check() {
        Check.name("id", id);
        Check.name("name", Check.present("name", name));
        Check.text("description", description, Limits.DESCRIPTION_BYTES);
        Check.metadata(metadata);
    }
}
