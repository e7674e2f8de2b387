package dev.memoir.server.transfer.chats;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.input.JsonSequence;
import dev.memoir.server.transfer.files.ImportFile;
import dev.memoir.server.transfer.files.UnreadableFileException;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;

/** The conversations of an export, in order. Only one is in memory at a time. */
public final class ChatExport {
    /** Strings have no limit here, since {@link SelectedJson} streams them and has its own. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final SelectedJson.Fields FIELDS =
            SelectedJson.Fields.of(Stream.concat(ChatGptMessages.FIELDS.stream(), ClaudeMessages.FIELDS.stream())
                    .toList());

    private final JsonSequence conversations;
    private final LongConsumer overhead;

    /** @param overhead is told how much heap the conversation that is being read takes beside its text, as that grows */
    public ChatExport(ImportFile file, LongConsumer overhead) {
        this.overhead = overhead;
        this.conversations =
                new JsonSequence(FACTORY.createParser(ObjectReadContext.empty(), file.text()), file.lists());
    }

    /**
     * The next conversation, or nothing at the end.
     *
     * @throws UnreadableFileException if the JSON is broken, since the next conversation cannot be found then
     */
    public Optional<ExportedChat> next() {
        try {
            return conversations.next(parser -> {
                SelectedJson selected = new SelectedJson(parser, overhead);
                JsonNode json = selected.read(FIELDS);
                return new ExportedChat(conversations.line(), json, selected.tooLarge());
            });
        } catch (Refusal broken) {
            throw new UnreadableFileException(conversations.line(), broken.getMessage());
        }
    }
}
