package dev.memoir.server.runtime.input;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.JsonText;
import java.io.Reader;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamContext;

/** The items of a JSON array, or values that follow one another, taken from a text of any length one at a time. */
public final class JsonSequence {
    private final JsonParser parser;
    private final Set<String> lists;
    private int line = 1;

    /** @param lists if there are any, the text holds objects, and the items are in their arrays of these names */
    public JsonSequence(Reader text, Set<String> lists) {
        this(StrictJson.FACTORY.createParser(ObjectReadContext.empty(), text), lists);
    }

    public JsonSequence(JsonParser parser, Set<String> lists) {
        this.parser = parser;
        this.lists = lists;
    }

    /** @throws Refusal if the text is broken here. Nothing after that can be read */
    public Optional<JsonText> next(int mostBytes) {
        return next(item -> JsonCopy.of(item, "The item", mostBytes));
    }

    /** @param reader gets the parser at the item's first token, and leaves it at the last */
    public <T> Optional<T> next(Function<JsonParser, T> reader) {
        try {
            JsonToken token = parser.nextToken();
            while (token != null && (lists.isEmpty() ? isOutermostBracket(token) : passOverWrapper(token))) {
                token = parser.nextToken();
            }
            if (token == null) {
                return Optional.empty();
            }
            line = parser.currentTokenLocation().getLineNr();
            return Optional.of(reader.apply(parser));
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

    /** Moves past a part of what surrounds the lists, and returns false at an item. */
    private boolean passOverWrapper(JsonToken token) {
        if (token == JsonToken.PROPERTY_NAME) {
            boolean wanted = lists.contains(parser.currentName());
            if (parser.nextToken() != JsonToken.START_ARRAY || !wanted) {
                parser.skipChildren();
            }
            return true;
        }
        if (token.isStructEnd()) {
            return true;
        }
        TokenStreamContext around =
                token.isStructStart() ? parser.streamReadContext().getParent() : parser.streamReadContext();
        boolean inList = around.inArray() && around.getParent().inObject();
        return token.isStructStart() && !inList;
    }
}
