package dev.memoir.api.keyvalue;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;

/** What must be true of an entry for a write to go ahead. */
public record Precondition(Presence presence, Expected expected) {

    public static final Precondition NONE = new Precondition(Presence.EITHER, Expected.ANY);
    public static final Precondition ABSENT = new Precondition(Presence.ABSENT, Expected.ANY);

    public enum Presence {
        PRESENT,
        ABSENT,
        EITHER
    }

    public static Precondition present(Expected expected) {
        return new Precondition(Presence.PRESENT, expected);
    }

    public void checkPresent(long version) {
        if (presence == Presence.ABSENT) {
            throw new Refusal.Stale("The key already exists, at version " + version);
        }
        expected.check(version);
    }

    public void checkAbsent() {
        if (presence == Presence.PRESENT) {
            throw new Refusal.Stale("The key does not exist, so it has no version to match");
        }
    }
}
