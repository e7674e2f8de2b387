package dev.memoir.api.value;

import dev.memoir.api.refusal.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The versions at which a caller allows a change, as given by {@code If-Match}.
 *
 * @param versions null for any version
 */
public record Expected(@Nullable List<Long> versions) {

    public static final Expected ANY = new Expected(null);

    public static Expected version(long version) {
        return new Expected(List.of(version));
    }

    public void check(long present) {
        if (versions != null && !versions.contains(present)) {
            throw new Refusal.Stale("It has changed since it was read, and is now at version " + present);
        }
    }
}
