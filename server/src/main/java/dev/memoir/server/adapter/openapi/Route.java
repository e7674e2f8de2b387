package dev.memoir.server.adapter.openapi;

import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;

/** One method of one path, with what {@code routes.yaml} says of it. */
record Route(String method, String path, HandlerMethod handler, JsonNode notes) {
    boolean lists(String note, String value) {
        return notes.path(note).valueStream().anyMatch(each -> each.asString().equals(value));
    }
}
