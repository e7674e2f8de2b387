package dev.memoir.command.conversation.history;

import java.util.List;

/** Counts the messages at the start of a request that repeat its conversation. */
final class RepeatedHistory {

    /** A single "yes" that comes again is a new message. */
    private static final int LEAST_AT_END = 2;

    /** A greeting and its answer may well come again, so a repeat of the opening has to be longer. */
    static final int LEAST_AT_START = 3;

    private RepeatedHistory() {}

    /**
     * The longest start of the request that repeats the conversation's end.
     *
     * @param latest the conversation's last messages, oldest first: as many as the request has, or else all
     */
    static int ofEnd(List<SeenMessage> latest, List<SeenMessage> sent) {
        // An application that stored the opening question by itself sends it again with the answer.
        int least = latest.size() == 1 && sent.size() > 1 ? 1 : LEAST_AT_END;
        for (int count = latest.size(); count >= least; count--) {
            if (commonStart(latest.subList(latest.size() - count, latest.size()), sent) == count) {
                return count;
            }
        }
        return 0;
    }

    /**
     * The start of a request that repeats the conversation from its opening. After an answer was generated again, or a
     * question was edited, the application's history lacks some messages that the conversation has.
     */
    static int ofStart(List<SeenMessage> earliest, List<SeenMessage> sent) {
        int count = commonStart(earliest, sent);
        if (count < LEAST_AT_START) {
            return 0;
        }
        for (SeenMessage seen : earliest.subList(count, earliest.size())) {
            if (count < sent.size() && seen.isRepeatedBy(sent.get(count))) {
                count++;
            }
        }
        return count;
    }

    static int commonStart(List<SeenMessage> seen, List<SeenMessage> sent) {
        int count = 0;
        while (count < Math.min(seen.size(), sent.size()) && seen.get(count).isRepeatedBy(sent.get(count))) {
            count++;
        }
        return count;
    }
}
