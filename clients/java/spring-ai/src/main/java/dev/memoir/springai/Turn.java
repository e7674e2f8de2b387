package dev.memoir.springai;

import dev.memoir.client.conversation.Message;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.ai.chat.messages.MessageType;
import org.springframework.ai.chat.prompt.Prompt;

/**
 * Where a prompt stands in its conversation.
 *
 * @param history what the user and the assistant said before this turn
 * @param said the user's latest messages, which the model is to answer
 * @param isLaterStep the model has already called a tool in this turn, in a loop that the application runs itself
 */
record Turn(List<String> history, List<String> said, boolean isLaterStep) {

    private static final int QUERY_BYTES = 8 * 1024;

    static Turn of(Prompt prompt) {
        List<String> history = new ArrayList<>();
        List<String> said = new ArrayList<>();
        List<String> answered = new ArrayList<>();
        boolean isLaterStep = false;
        MessageType previous = MessageType.USER;
        for (var message : prompt.getInstructions()) {
            MessageType type = message.getMessageType();
            if (type == MessageType.SYSTEM) {
                continue;
            }
            if (type == MessageType.USER && previous != MessageType.USER) {
                history.addAll(said);
                history.addAll(answered);
                said.clear();
                answered.clear();
                isLaterStep = false;
            }
            isLaterStep |= type == MessageType.TOOL;
            String text = message.getText();
            if (text != null && !text.isBlank()) {
                (type == MessageType.USER ? said : answered).add(wellFormed(text));
            }
            previous = type;
        }
        return new Turn(history, said, isLaterStep);
    }

    /** As much of the user's words as a query may hold, cut between two characters. */
    Optional<String> query() {
        CharBuffer words = CharBuffer.wrap(String.join("\n", said).strip());
        StandardCharsets.UTF_8.newEncoder().encode(words, ByteBuffer.allocate(QUERY_BYTES), true);
        return Optional.of(words.flip().toString()).filter(text -> !text.isEmpty());
    }

    /** What the user said in this turn, unless an earlier step has stored it, and the answer. */
    List<Message> newMessages(String answer) {
        List<Message> messages = new ArrayList<>();
        for (int place = 0; !isLaterStep && place < said.size(); place++) {
            Message message = Message.user(said.get(place));
            // The same words after the same history are an answer that is generated again, and the id makes the
            // server skip them. With no history they may be the user's second "yes".
            messages.add(history.isEmpty() ? message : message.id(digestUpTo(place)));
        }
        if (!answer.isBlank()) {
            messages.add(Message.assistant(wellFormed(answer)));
        }
        return messages;
    }

    /** The server refuses half of a surrogate pair, such as an emoji that was cut, and that must not stop a chat. */
    private static String wellFormed(String text) {
        return text.replaceAll("\\p{Cs}", "\uFFFD");
    }

    private String digestUpTo(int place) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Stream.concat(history.stream(), said.stream().limit(place + 1L))
                    .forEach(text -> digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
