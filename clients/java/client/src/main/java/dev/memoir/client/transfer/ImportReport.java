package dev.memoir.client.transfer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code stored} and {@code skipped} count by kind, such as {@code memories}. Nothing from {@code stopped} on was stored. */
public record ImportReport(
        Map<String, Long> stored,
        Map<String, Long> skipped,
        List<BadItem> rejected,
        @Nullable BadItem stopped,
        List<String> notes) {

    /** An item that was not imported. {@code item} counts the file's items, and {@code file} names one in a zip. */
    public record BadItem(
            long line,
            long item,
            String code,
            String message,
            @Nullable String field,
            @Nullable String file) {}
}
