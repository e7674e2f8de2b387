package dev.memoir.server.transfer;

import dev.memoir.server.transfer.chats.ExportedChat;
import java.util.ArrayList;
import java.util.List;

/** What an import assumed or left out, for the file's owner to check. */
final class ImportNotes {
    private static final int NAMED_FILES = 10;

    private final List<String> notes = new ArrayList<>();
    private final List<String> firstPassedOver = new ArrayList<>();
    private long passedOver;
    private long conversations;
    private long silent;
    private long abandoned;
    private long unknown;

    void add(List<String> more) {
        notes.addAll(more);
    }

    void passOver(String file) {
        if (++passedOver <= NAMED_FILES) {
            firstPassedOver.add(file);
        }
    }

    void count(ExportedChat.Transcript conversation) {
        conversations++;
        silent += conversation.messages().isEmpty() ? 1 : 0;
        abandoned += conversation.abandoned();
        unknown += conversation.unknown();
    }

    List<String> all() {
        List<String> all = new ArrayList<>(notes);
        if (conversations > 0) {
            all.add("Conversations read: " + conversations + (silent == 0 ? "" : ", with nothing said in " + silent));
        }
        if (abandoned > 0) {
            all.add("Messages left out since they were edited or generated again: " + abandoned);
        }
        if (unknown > 0) {
            all.add("Messages left out since their sender is unknown: " + unknown);
        }
        if (passedOver > 0) {
            all.add("Files passed over since they hold no export: " + String.join(", ", firstPassedOver)
                    + (passedOver > NAMED_FILES ? ", and " + (passedOver - NAMED_FILES) + " more" : ""));
        }
        return all;
    }
}
