package dev.memoir.command.runtime.eventstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import dev.memoir.api.value.Limits;

/**
 * Limits the stored text that one command may load. A small request can name a thousand large items, and the command
 * holds all of them, and the write lock, until it commits.
 */
public final class ReadAllowance {
    private static final int HEAP_SHARE = 8;
    private static final long AT_LEAST = 64L * Limits.KB * Limits.KB;

    private final long most;
    private long used;

    public ReadAllowance() {
        this(Math.max(AT_LEAST, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
    }

    ReadAllowance(long most) {
        this.most = most;
    }

    /** @throws Refusal.TooLarge if that is more than the command may load */
    public void take(Sealed<?> loaded) {
        used += loaded.data().length();
        if (used > most) {
            throw new Refusal.TooLarge(
                    null,
                    "The items that this request changes take more than %s MB in the log together. Nothing was changed. Send it in parts"
                            .formatted(most / Limits.KB / Limits.KB));
        }
    }
}
