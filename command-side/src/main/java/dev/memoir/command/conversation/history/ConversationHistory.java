package dev.memoir.command.conversation.history;

import static java.util.Objects.requireNonNullElse;

import dev.memoir.api.conversation.AddMessages;
import dev.memoir.api.conversation.MessageDraft;
import dev.memoir.api.value.Micros;
import dev.memoir.command.memory.aggregate.LoadedMemory;
import dev.memoir.command.memory.derived.MemoryListener;
import dev.memoir.command.memory.derived.SourceChange;
import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.vault.KeyedHash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The messages that each conversation has seen, by keyed hashes. A message that is deleted stays in it. */
@Component
public record ConversationHistory(Database database, KeyedHash hash) implements MemoryListener {

    /** How far into a conversation a history that has left some messages out is followed. */
    private static final int OPENING = 2 * AddMessages.MAX_MESSAGES;

    /** A conversation's id belongs to its agent and its user. */
    public String conversationOf(
            String tenant, @Nullable String agent, @Nullable String userId, String conversationId) {
        return hash.of(
                "conversation", tenant, requireNonNullElse(agent, ""), requireNonNullElse(userId, ""), conversationId);
    }

    public SeenMessage describe(String conversation, MessageDraft message) {
        return new SeenMessage(
                hash.of(conversation, message.role().name(), message.content().strip()),
                message.id() == null ? null : hash.of(conversation, message.id()),
                message.occurredAt() == null ? null : Micros.of(message.occurredAt()));
    }

    /** The places in a request of the messages that are new to the conversation. */
    public List<Integer> newAmong(String conversation, List<SeenMessage> sent) {
        Set<String> idsInRequest = new HashSet<>();
        int repeated = repeatedStart(conversation, sent);
        List<Integer> places = new ArrayList<>();
        for (int place = 0; place < sent.size(); place++) {
            String id = sent.get(place).idHash();
            boolean firstInRequest = id == null || idsInRequest.add(id);
            if (place >= repeated && firstInRequest && (id == null || !hasSeen(id))) {
                places.add(place);
            }
        }
        return places;
    }

    /** @param messages by stream, in order */
    public void append(String conversation, Map<String, SeenMessage> messages, boolean wantsFacts) {
        long place = database.first(
                        "SELECT coalesce(max(place), 0) FROM message WHERE conversation = ?",
                        row -> row.getLong(1),
                        conversation)
                .orElseThrow();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Map.Entry<String, SeenMessage> each : messages.entrySet()) {
            SeenMessage message = each.getValue();
            rows.add(Arrays.asList(
                    each.getKey(),
                    conversation,
                    ++place,
                    message.textHash(),
                    message.idHash(),
                    message.occurredAt(),
                    wantsFacts ? 1 : 0));
        }
        database.updateEach(
                "INSERT INTO message (stream, conversation, place, text_hash, id_hash, occurred_at, wants_facts) VALUES (?, ?, ?, ?, ?, ?, ?)",
                rows);
    }

    /** The streams of the messages just before one, oldest first. */
    public List<String> before(String stream, int limit) {
        List<String> streams = new ArrayList<>(database.list(
                "SELECT earlier.stream FROM message AS later JOIN message AS earlier ON earlier.conversation = later.conversation"
                        + " AND earlier.place < later.place WHERE later.stream = ? ORDER BY earlier.place DESC LIMIT "
                        + limit,
                row -> row.getString(1),
                stream));
        Collections.reverse(streams);
        return streams;
    }

    /** The stream of the message just after one. */
    public Optional<String> after(String stream) {
        return database.first(
                "SELECT later.stream FROM message AS earlier JOIN message AS later ON later.conversation = earlier.conversation"
                        + " AND later.place = earlier.place + 1 WHERE earlier.stream = ?",
                row -> row.getString(1),
                stream);
    }

    /** The streams of a conversation's last messages, newest first. */
    public List<String> last(String conversation, int limit) {
        return database.list(
                "SELECT stream FROM message WHERE conversation = ? ORDER BY place DESC LIMIT " + limit,
                row -> row.getString(1),
                conversation);
    }

    /** Whether a caller has asked for a message's facts. */
    public boolean wantsFacts(String stream) {
        return database.first("SELECT 1 FROM message WHERE stream = ? AND wants_facts = 1", row -> true, stream)
                .isPresent();
    }

    public void noteFactsWanted(List<String> streams) {
        database.updateEach(
                "UPDATE message SET wants_facts = 1 WHERE stream = ?",
                streams.stream().map(List::of).toList());
    }

    /** An application sends a message again as it first sent it, so an edit changes nothing here. */
    @Override
    public void onChange(SourceChange change, LoadedMemory before) {}

    /** Keeps only the message's place, and not even that once the whole conversation is erased. */
    @Override
    public void onErasure(String stream) {
        database.first("SELECT conversation FROM message WHERE stream = ?", row -> row.getString(1), stream)
                .ifPresent(conversation -> {
                    database.update(
                            "UPDATE message SET text_hash = substr(text_hash, 1, ?) WHERE stream = ?",
                            SeenMessage.ERASED_LENGTH,
                            stream);
                    String lastKept =
                            "SELECT 1 FROM message WHERE conversation = ? AND length(text_hash) > ? ORDER BY place DESC LIMIT 1";
                    if (database.first(lastKept, row -> true, conversation, SeenMessage.ERASED_LENGTH)
                            .isEmpty()) {
                        database.update("DELETE FROM message WHERE conversation = ?", conversation);
                    }
                });
    }

    private int repeatedStart(String conversation, List<SeenMessage> sent) {
        List<SeenMessage> latest = new ArrayList<>(read(conversation, "DESC", sent.size()));
        Collections.reverse(latest);
        int ofEnd = RepeatedHistory.ofEnd(latest, sent);
        boolean repeatsOpening = ofEnd == 0
                && sent.size() >= RepeatedHistory.LEAST_AT_START
                && RepeatedHistory.ofStart(read(conversation, "ASC", RepeatedHistory.LEAST_AT_START), sent) > 0;
        return repeatsOpening ? RepeatedHistory.ofStart(read(conversation, "ASC", OPENING), sent) : ofEnd;
    }

    private boolean hasSeen(String idHash) {
        return database.first("SELECT 1 FROM message WHERE id_hash = ?", row -> true, idHash)
                .isPresent();
    }

    private List<SeenMessage> read(String conversation, String direction, int limit) {
        return database.list(
                "SELECT text_hash, id_hash, occurred_at FROM message WHERE conversation = ? ORDER BY place " + direction
                        + " LIMIT " + limit,
                row -> new SeenMessage(
                        row.getString(1), row.getString(2), row.getObject(3) == null ? null : row.getLong(3)),
                conversation);
    }
}
