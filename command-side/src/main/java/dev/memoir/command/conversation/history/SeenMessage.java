package dev.memoir.command.conversation.history;

import org.jspecify.annotations.Nullable;

/**
 * What is needed to recognise a message.
 *
 * @param textHash of its role and its text. An erased message keeps only the first {@link #ERASED_LENGTH} characters
 * @param idHash of the id that the caller gave it
 * @param occurredAt in microseconds, if the caller gave a time
 */
public record SeenMessage(
        String textHash, @Nullable String idHash, @Nullable Long occurredAt) {

    /**
     * One byte says almost nothing about a text. It is enough to tell whether a history that is sent again still has the
     * erased message in its place, or a new one.
     */
    static final int ERASED_LENGTH = 2;

    /** Two messages that both have an id, or both have a time, are the same only if they agree in it. */
    boolean isRepeatedBy(SeenMessage sent) {
        return sent.textHash.startsWith(textHash) && agree(idHash, sent.idHash) && agree(occurredAt, sent.occurredAt);
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return one == null || other == null || one.equals(other);
    }
}
