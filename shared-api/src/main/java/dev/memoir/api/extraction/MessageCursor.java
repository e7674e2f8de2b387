package dev.memoir.api.extraction;

/**
 * A place among stored messages, in the order of their creation.
 *
 * @param createdAt in microseconds
 * @param given how many of the messages that were created at that time have been read
 */
public record MessageCursor(long createdAt, int given) {

    public static final MessageCursor START = new MessageCursor(Long.MIN_VALUE, 0);
}
