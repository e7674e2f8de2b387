package dev.memoir.server.adapter.mem0;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.memoir.api.memory.CorrectMemories;
import dev.memoir.api.memory.GetMemory;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryPatchBuilder;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.PeekMemory;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Change;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.server.runtime.http.Exchange;
import dev.memoir.server.runtime.input.AtMost;
import dev.memoir.server.runtime.input.IgnoresUnknownFields;
import dev.memoir.server.runtime.input.QueryString;
import dev.memoir.server.runtime.input.TextOrNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import tools.jackson.databind.annotation.JsonNaming;

/** Reads, changes and deletes memories by their ids. */
@RestController
@RequestMapping("/mem0/v1")
class Mem0MemoryController {

    record Done(String message) {}

    /** @param memoryId is for a batch */
    @JsonNaming(SnakeCaseStrategy.class)
    record Update(
            @Nullable String memoryId,
            @AtMost(Limits.CONTENT_BYTES) @Nullable String text,
            @AtMost(Limits.METADATA_BYTES) @Nullable JsonText metadata,
            @Nullable TextOrNumber timestamp,
            @Nullable Change<TextOrNumber> expirationDate) {}

    record Updates(@Nullable List<Update> memories) {}

    @JsonNaming(SnakeCaseStrategy.class)
    @IgnoresUnknownFields
    record Named(@Nullable String memoryId) {}

    record Deletions(@Nullable List<Named> memories) {}

    /** @param deleteLinked also deletes what the memory superseded, and so on back */
    @JsonNaming(SnakeCaseStrategy.class)
    record DeleteOptions(
            @Nullable Boolean deleteLinked, @JsonUnwrapped ClientFields client) {}

    @GetMapping("/memories/{id}/")
    Mem0Memory get(Exchange exchange, @PathVariable String id, @QueryString ClientFields client) {
        return Mem0Memory.of(exchange.ask(new GetMemory(exchange.caller(), id, null)));
    }

    @GetMapping("/memories/{id}/history/")
    List<Mem0History> history(Exchange exchange, @PathVariable String id, @QueryString ClientFields client) {
        return Mem0History.of(exchange, id);
    }

    @PutMapping("/memories/{id}/")
    Mem0Memory update(
            Exchange exchange, @PathVariable String id, @RequestBody Update body, @QueryString ClientFields client) {
        return Mem0Memory.of(requireNonNull(
                correct(exchange, List.of(correction(exchange, id, body))).last()));
    }

    @DeleteMapping("/memories/{id}/")
    Done delete(Exchange exchange, @PathVariable String id, @QueryString DeleteOptions options) {
        List<String> ids = new ArrayList<>(List.of(id));
        for (int i = 0;
                Boolean.TRUE.equals(options.deleteLinked()) && i < ids.size() && ids.size() <= Limits.IDS;
                i++) {
            UnpagedList.memories(
                            exchange,
                            MemoryFilter.NONE.withSupersededBy(ids.get(i)).withTiers(Set.of(Tier.ARCHIVED)))
                    .stream()
                    .map(MemoryView::id)
                    .filter(older -> !ids.contains(older))
                    .forEach(ids::add);
        }
        correct(
                exchange,
                ids.stream()
                        .map(each -> new CorrectMemories.Correction(each, null))
                        .toList());
        return new Done("Memory deleted successfully!");
    }

    @PutMapping("/batch/")
    Done updateMany(Exchange exchange, @RequestBody Updates body) {
        List<Update> updates = Check.present("memories", body.memories());
        correct(
                exchange,
                updates.stream()
                        .map(each -> correction(exchange, Check.present("memory_id", each.memoryId()), each))
                        .toList());
        return new Done("Successfully updated " + updates.size() + " memories");
    }

    @DeleteMapping("/batch/")
    Done deleteMany(Exchange exchange, @RequestBody Deletions body) {
        List<CorrectMemories.Correction> deletions = Check.present("memories", body.memories()).stream()
                .map(each -> new CorrectMemories.Correction(Check.present("memory_id", each.memoryId()), null))
                .distinct()
                .toList();
        correct(exchange, deletions);
        return new Done("Successfully deleted " + deletions.size() + " memories");
    }

    private static CorrectMemories.Corrected correct(Exchange exchange, List<CorrectMemories.Correction> corrections) {
        CorrectMemories.Corrected result = exchange.send(new CorrectMemories(exchange.caller(), corrections));
        exchange.awaitVisible(corrections.stream()
                .filter(each -> each.patch() != null)
                .map(CorrectMemories.Correction::memoryId)
                .toList());
        return result;
    }

    private static CorrectMemories.Correction correction(Exchange exchange, String id, Update update) {
        if (Stream.of(update.text(), update.metadata(), update.timestamp(), update.expirationDate())
                .allMatch(Objects::isNull)) {
            throw new Refusal.Invalid("text", "Give at least one of text, metadata, timestamp and expiration_date");
        }
        Check.notBlank("text", update.text());
        MemoryPatchBuilder patch = MemoryPatchBuilder.builder().content(update.text());
        if (update.metadata() != null) {
            String appId =
                    AppId.in(exchange.ask(new PeekMemory(exchange.caller(), id)).metadata());
            patch.metadata(AppId.add(appId, update.metadata()));
        }
        if (update.timestamp() != null) {
            WrittenTime time =
                    Mem0Time.parse("timestamp", update.timestamp().text()).start();
            patch.occurredAt(time.instant()).utcOffset(time.offset());
        }
        if (update.expirationDate() != null) {
            patch.expiresAt(new Change<>(Mem0Time.expiry(update.expirationDate().value())));
        }
        return new CorrectMemories.Correction(id, patch.build());
    }
}
