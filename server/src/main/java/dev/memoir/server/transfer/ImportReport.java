package dev.memoir.server.transfer;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.transfer.Section;
import dev.memoir.server.runtime.error.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the stored and skipped items of an import, and lists the rejected ones. */
final class ImportReport {
    /** The report lists every bad item, so an import stops at this many to keep the list bounded. */
    static final int MAX_REJECTED = 1000;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonTypeName("LedgerFault")
    record Fault(
            long line,
            long item,
            String code,
            String message,
            @Nullable String field,
            @Nullable String file) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonTypeName("LedgerFailure")
    record Failure(String code, String message, @Nullable String field) {}

    /** @param stopped the item at which the import stopped. Nothing from there on was stored */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @JsonTypeName("LedgerReport")
    record Report(
            @Nullable Failure error,
            Map<String, Long> stored,
            Map<String, Long> skipped,
            List<Fault> rejected,
            @Nullable Fault stopped,
            List<String> notes) {}

    private final Map<String, Long> stored = zeros();
    private final Map<String, Long> skipped = zeros();
    private final List<Fault> rejected = new ArrayList<>();
    private @Nullable Fault stopped;
    private int status = 200;

    void count(Section section, long storedNow, long skippedNow) {
        stored.merge(plural(section), storedNow, Long::sum);
        skipped.merge(plural(section), skippedNow, Long::sum);
    }

    void reject(FilePlace place, Refusal why) {
        if (rejected.size() == MAX_REJECTED) {
            stop(place, new Refusal.Invalid(null, "More than " + MAX_REJECTED + " items are bad"));
        } else if (stopped == null) {
            status = rejected.isEmpty() ? Problem.of(why).status() : status;
            rejected.add(fault(place, why));
        }
    }

    void stop(FilePlace place, Refusal why) {
        if (stopped == null) {
            status = Problem.of(why).status();
            stopped = fault(place, why);
        }
    }

    boolean stopped() {
        return stopped != null;
    }

    /** Whether no item has been stored, skipped or named as bad. */
    boolean isEmpty() {
        return sum(stored) + sum(skipped) == 0 && rejected.isEmpty() && stopped == null;
    }

    int status() {
        return status;
    }

    Report toReply(List<String> notes) {
        return new Report(failure(), stored, skipped, rejected, stopped, notes);
    }

    private @Nullable Failure failure() {
        if (stopped == null && rejected.isEmpty()) {
            return null;
        }
        Fault fault = stopped == null ? rejected.get(0) : stopped;
        String message = "%s %s: %s. Items stored: %s, skipped: %s, rejected: %s%s"
                .formatted(
                        fault.file() == null ? "Line" : fault.file() + ", line",
                        fault.line(),
                        fault.message().replaceFirst("\\.$", ""),
                        sum(stored),
                        sum(skipped),
                        rejected.size(),
                        stopped == null ? "" : ". Nothing from that line on was stored");
        return new Failure(fault.code(), message.replace("?. ", "? "), fault.field());
    }

    private static Fault fault(FilePlace place, Refusal why) {
        return new Fault(place.line(), place.item(), why.code(), why.getMessage(), why.field(), place.file());
    }

    private static long sum(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static Map<String, Long> zeros() {
        Map<String, Long> counts = new LinkedHashMap<>();
        Stream.of(Section.AGENT, Section.COLLECTION, Section.MEMORY, Section.ENTRY, Section.STORE, Section.RECORD)
                .forEach(section -> counts.put(plural(section), 0L));
        return counts;
    }

    private static String plural(Section section) {
        return section.name().toLowerCase(Locale.ROOT).replaceFirst("y$", "ie") + "s";
    }
}
