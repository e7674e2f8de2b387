package dev.memoir.command.adapter.openai;

import dev.memoir.command.port.LanguageModel.AnswerFormat;
import java.util.Map;

/** The ways to ask for JSON, in the order in which they are tried. Providers refuse the fields that they do not know. */
enum RequestStyle {
    WITH_SCHEMA,
    WITHOUT_SCHEMA,
    /** OpenAI's reasoning models refuse {@code max_tokens} and a temperature. */
    FOR_REASONING_MODELS;

    Map<String, Object> fields(AnswerFormat format) {
        Map<String, Object> schema = Map.of(
                "type",
                "json_schema",
                "json_schema",
                Map.of("name", format.name(), "strict", true, "schema", format.schema()));
        return switch (this) {
            case WITH_SCHEMA -> Map.of("response_format", schema, "max_tokens", format.maxTokens(), "temperature", 0);
            case WITHOUT_SCHEMA -> Map.of("max_tokens", format.maxTokens(), "temperature", 0);
            case FOR_REASONING_MODELS -> Map.of("response_format", schema, "max_completion_tokens", format.maxTokens());
        };
    }

    /** After the last comes the first again. */
    RequestStyle next() {
        return switch (this) {
            case WITH_SCHEMA -> WITHOUT_SCHEMA;
            case WITHOUT_SCHEMA -> FOR_REASONING_MODELS;
            case FOR_REASONING_MODELS -> WITH_SCHEMA;
        };
    }
}
