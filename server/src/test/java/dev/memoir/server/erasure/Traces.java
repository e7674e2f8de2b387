package dev.memoir.server.erasure;

import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.server.testing.Client;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Looks for byte patterns in every file of a data folder. */
record Traces(Path data, Map<String, byte[]> patterns) {

    /** What a memory leaves: its text, a word as the index has it, its vector in both encodings, and its key. */
    static Traces of(Path data, String memory, String text, String word, Client client) throws SQLException {
        JsonNode numbers = client.with("database-id-hash", "any")
                .post("/api/memory/embeddings", "{'content':'%s'}", text)
                .json()
                .get("embedding");
        ByteBuffer indexed = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer cached = ByteBuffer.allocate(48);
        numbers.valueStream()
                .limit(12)
                .map(number -> (float) number.doubleValue())
                .forEach(number -> {
                    indexed.putFloat(number);
                    cached.putFloat(number);
                });
        int wordId = Keywords.inOrder(word).get(0);
        byte[] weighedWord = ByteBuffer.allocate(5)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(wordId)
                .array();
        int weight = Keywords.weigh(text).weights().get(wordId);
        weighedWord[4] = (byte) (weight < 128 ? weight : weight | 128);
        return new Traces(
                data,
                Map.of(
                        "text", word.getBytes(StandardCharsets.UTF_8),
                        "indexed word", weighedWord,
                        "indexed vector", indexed.array(),
                        "cached vector", Base64.getEncoder().encode(cached.array()),
                        "key", keyOf(memory, data)));
    }

    private static byte[] keyOf(String memory, Path data) throws SQLException {
        try (Connection vault = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("log/memoir.db"));
                PreparedStatement query = vault.prepareStatement("SELECT secret FROM content_key WHERE id = ?")) {
            query.setString(1, memory);
            return query.executeQuery().getBytes(1);
        }
    }

    Set<String> found() throws IOException {
        Set<String> found = new HashSet<>();
        try (Stream<Path> files = Files.walk(data)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String content = new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
                patterns.forEach((name, bytes) -> {
                    if (content.contains(new String(bytes, StandardCharsets.ISO_8859_1))) {
                        found.add(name);
                    }
                });
            }
        }
        return found;
    }
}
