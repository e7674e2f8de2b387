package dev.memoir.server.rows;

import dev.memoir.api.refusal.Refusal;

/** A file cannot be read from some line on. */
public final class Unreadable extends RuntimeException {
    private final long line;

    Unreadable(long line, String why) {
        super(why, null, false, false);
        this.line = line;
    }

    static Unreadable cutOff(long line) {
        return new Unreadable(line, "The file did not arrive whole");
    }

    public long line() {
        return line;
    }

    public Refusal refusal() {
        return new Refusal.Invalid(null, String.valueOf(getMessage()));
    }
}
