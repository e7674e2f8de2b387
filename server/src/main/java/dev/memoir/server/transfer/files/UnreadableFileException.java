package dev.memoir.server.transfer.files;

import dev.memoir.api.refusal.Refusal;

/** A file cannot be read from some line on. */
public final class UnreadableFileException extends RuntimeException {
    private final long line;

    public UnreadableFileException(long line, String why) {
        super(why, null, false, false);
        this.line = line;
    }

    static UnreadableFileException cutOff(long line) {
        return new UnreadableFileException(line, "The file did not arrive whole");
    }

    public long line() {
        return line;
    }

    public Refusal refusal() {
        return new Refusal.Invalid(null, String.valueOf(getMessage()));
    }
}
