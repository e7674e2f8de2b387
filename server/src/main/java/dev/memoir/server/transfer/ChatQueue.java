package dev.memoir.server.transfer;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.value.Limits;
import dev.memoir.server.transfer.chats.ExportedChat;
import java.util.List;

/** Queues a conversation's messages as {@code POST /messages} would store them, in parts that each fit one command. */
record ChatQueue(Caller caller, LineSource.Defaults defaults, ImportBatches batches) {
    private static final int PART_CHARACTERS = Limits.KB * Limits.KB;

    void add(ExportedChat.Transcript chat, FilePlace place) {
        List<MessageDraft> messages = chat.messages();
        int from = 0;
        long characters = 0;
        for (int to = 1; to <= messages.size(); to++) {
            characters += messages.get(to - 1).content().length();
            if (to == messages.size() || to - from == AddMessages.MAX_MESSAGES || characters > PART_CHARACTERS) {
                AddMessages part = command(chat, messages.subList(from, to));
                batches.addAgentIfMissing(defaults.agentId(), place);
                batches.messages.add(part, place, to - from, characters);
                from = to;
                characters = 0;
            }
        }
    }

    private AddMessages command(ExportedChat.Transcript chat, List<MessageDraft> messages) {
        return new AddMessages(
                caller,
                messages,
                defaults.agentId(),
                defaults.userId(),
                chat.id(),
                defaults.collectionId(),
                List.of(),
                chat.metadata(),
                true,
                null);
    }
}
