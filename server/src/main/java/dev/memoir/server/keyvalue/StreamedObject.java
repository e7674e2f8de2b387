package dev.memoir.server.keyvalue;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Consumer;
import org.springframework.http.MediaType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** Writes a reply of one JSON object while it is being read. */
final class StreamedObject {

    private StreamedObject() {}

    /** A failure midway leaves the object unclosed, so that a partial reply cannot pass for a complete one. */
    static void write(JsonMapper json, HttpServletResponse response, Consumer<JsonGenerator> fields)
            throws IOException {
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        JsonGenerator out = json.createGenerator(response.getOutputStream());
        out.writeStartObject();
        fields.accept(out);
        out.writeEndObject();
        out.close();
    }
}
