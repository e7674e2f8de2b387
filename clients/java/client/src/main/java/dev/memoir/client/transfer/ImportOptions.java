package dev.memoir.client.transfer;

import dev.memoir.client.http.Call;
import dev.memoir.client.http.Fields;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How to import a file. The ids are defaults for memories that name none. */
public final class ImportOptions extends Fields<ImportOptions> {

    private ImportOptions(Map<String, @Nullable Object> values) {
        super(values, ImportOptions::new);
    }

    public static ImportOptions of() {
        return new ImportOptions(Map.of());
    }

    public ImportOptions agentId(String agentId) {
        return with("agentId", agentId);
    }

    public ImportOptions collectionId(String collectionId) {
        return with("collectionId", collectionId);
    }

    public ImportOptions userId(String userId) {
        return with("userId", userId);
    }

    /** {@code dmy} or {@code mdy}: whether the day or the month comes first in a date that has two readings. */
    public ImportOptions dateOrder(String dateOrder) {
        return with("dateOrder", dateOrder);
    }

    /** The encoding of a file that is not UTF-8 and has no byte-order mark. */
    public ImportOptions charset(Charset charset) {
        return with("charset", charset);
    }

    /** Without one, each call stores the memories that have no id of their own again. */
    public ImportOptions idempotencyKey(String idempotencyKey) {
        return with("idempotencyKey", idempotencyKey);
    }

    Call applyTo(Call call) {
        asMap().forEach((name, value) -> {
            String text = String.valueOf(value);
            switch (name) {
                case "charset" -> call.header("Content-Type", "text/plain; charset=" + text);
                case "idempotencyKey" -> call.idempotencyKey(text);
                default -> call.query(name, text);
            }
        });
        return call;
    }
}
