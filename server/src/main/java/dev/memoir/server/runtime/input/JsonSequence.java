package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import java.io.Reader;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** The items of a JSON array, or values that follow one another, taken from a text of any length one at a time. */
public final class JsonSequence {
    private final JsonParser parser;
    private final int mostBytes;
    private int line = 1;

    public JsonSequence(Reader text, int mostBytes) {
        this.parser = StrictJson.FACTORY.createParser(ObjectReadContext.empty(), text);
        this.mostBytes = mostBytes;
    }

    /** @throws Refusal if the text is broken here. Nothing after that can be read */
    public Optional<JsonText> next() {
        try {
            JsonToken token = parser.nextToken();
            while (token != null && isOutermostBracket(token)) {
                token = parser.nextToken();
            }
            if (token == null) {
                return Optional.empty();
            }
            line = parser.currentTokenLocation().getLineNr();
            return Optional.of(JsonCopy.of(parser, "The item", mostBytes));
        } catch (JacksonException e) {
            line = parser.currentLocation().getLineNr();
            throw StrictJson.invalid("", "The file" + StrictJson.fault(e));
        }
    }

    /** Where the last item began, or where the text is broken. */
    public int line() {
        return line;
    }

    private boolean isOutermostBracket(JsonToken token) {
        int depth = parser.streamReadContext().getNestingDepth();
        return (token == JsonToken.START_ARRAY && depth == 1) || (token == JsonToken.END_ARRAY && depth == 0);
    }
}
