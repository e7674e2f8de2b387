package dev.memoir.server.adapter.mem0;

import java.util.Map;

/** Python's client writes the filters of a delete into the query string as Python prints a dict. */
final class PythonLiteral {

    private static final Map<String, String> CONSTANTS = Map.of("True", "true", "False", "false", "None", "null");

    private PythonLiteral() {}

    /** Respells the constants outside strings. JSON stays as it is, and so do single quotes. */
    static String asJson(String literal) {
        StringBuilder json = new StringBuilder();
        char quote = 0;
        int at = 0;
        while (at < literal.length()) {
            char next = literal.charAt(at);
            int end = at + 1;
            if (quote != 0) {
                end = next == '\\' ? Math.min(literal.length(), at + 2) : end;
                quote = next == quote ? 0 : quote;
            } else if (next == '\'' || next == '"') {
                quote = next;
            } else {
                while (Character.isLetter(next) && end < literal.length() && Character.isLetter(literal.charAt(end))) {
                    end++;
                }
            }
            String part = literal.substring(at, end);
            json.append(CONSTANTS.getOrDefault(part, part));
            at = end;
        }
        return json.toString();
    }
}
