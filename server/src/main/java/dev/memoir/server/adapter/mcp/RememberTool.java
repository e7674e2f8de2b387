package dev.memoir.server.adapter.mcp;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.caller.Scope;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.memory.MemoryDraft;
import dev.memoir.api.memory.MemoryFilter;
import dev.memoir.api.memory.MemoryPatch;
import dev.memoir.api.memory.MemoryPatchBuilder;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.api.memory.StoreMemory;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.memory.UpdateMemory;
import dev.memoir.api.recall.SearchMemories;
import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Expected;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import dev.memoir.api.value.Paging;
import dev.memoir.api.value.WrittenTime;
import dev.memoir.common.text.NormalizedText;
import dev.memoir.server.memory.NewMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores a memory, unless it is known already. A model cannot see what it stored earlier, and so repeats itself. */
final class RememberTool {

    /** In characters. The start of a text is enough to find the few memories that may equal it. */
    private static final int SEARCHED = 1000;

    private static final Paging CANDIDATES = new Paging(20, 0);

    private static final Pattern WHITE_SPACE = Pattern.compile("\\s+");
    private static final Pattern PLAIN_WORD = Pattern.compile("\\p{L}[\\p{Ll}\\p{Lo}\\p{M}'’]*");

    private RememberTool() {}

    static MemoryResult remember(ToolCall call) {
        call.caller().require(Scope.WRITE);
        NewMemory asked = call.arguments(NewMemory.class);
        MemoryDraft draft = asked.draft();
        return known(call, asked, draft)
                .flatMap(memory -> confirm(call, memory, draft))
                .map(memory -> MemoryResult.written(memory, true))
                .orElseGet(() -> MemoryResult.written(
                        call.exchange().write(new StoreMemory(call.caller(), draft), List::of), false));
    }

    private static Optional<MemoryView> known(ToolCall call, NewMemory asked, MemoryDraft draft) {
        // The same words may tell of another episode.
        if (draft.supersedes() != null || (draft.type() == MemoryType.EPISODIC && draft.occurredAt() == null)) {
            return Optional.empty();
        }
        String start = draft.content().strip();
        if (start.length() > SEARCHED) {
            start = ResultBudget.start(start, SEARCHED).replaceFirst("\\s\\S*$", "");
        }
        NormalizedText wanted = NormalizedText.of(draft.content());
        List<String> wantedCode = codeIn(draft.content());
        try {
            return call
                    .exchange()
                    .ask(new SearchMemories(call.caller(), start, scopeOf(call.caller(), draft), CANDIDATES))
                    .items()
                    .stream()
                    .filter(memory -> hasAllThatIs(asked, memory)
                            && NormalizedText.of(memory.content()).saysTheSameAs(wanted)
                            && codeIn(memory.content()).equals(wantedCode))
                    .findFirst();
        } catch (Refusal.Unavailable | Refusal.TooLarge cannotTell) {
            return Optional.empty();
        }
    }

    /** All that is not a plain word, such as flags, paths and names in capitals. There, case and punctuation matter. */
    private static List<String> codeIn(String text) {
        return WHITE_SPACE
                .splitAsStream(text.strip())
                .map(word -> word.replaceFirst("(?<=[\\p{L}\\p{N}])[.,;:!?]$", ""))
                .filter(word -> !PLAIN_WORD.matcher(word).matches())
                .toList();
    }

    /** The memories of exactly this user and agent, either of which may be none. */
    private static MemoryFilter scopeOf(Caller caller, MemoryDraft draft) {
        List<Condition> unset = new ArrayList<>();
        if (caller.userMeant(draft.userId()) == null) {
            unset.add(Condition.not(Condition.isSet(Condition.Field.USER)));
        }
        if (caller.agentMeant(draft.agentId()) == null) {
            unset.add(Condition.not(Condition.isSet(Condition.Field.AGENT)));
        }
        return MemoryFilter.NONE
                .with()
                .userId(draft.userId())
                .agentId(draft.agentId())
                .collectionId(draft.collectionId())
                .origins(Set.of(Origin.STORED, Origin.EXTRACTED))
                .condition(Condition.all(unset))
                .build();
    }

    /** Whether storing the call's memory would add nothing but tags or a pin. */
    private static boolean hasAllThatIs(NewMemory asked, MemoryView memory) {
        return Objects.equals(asked.expiresAt(), memory.expiresAt())
                && (asked.conversationId() == null || memory.conversations().contains(asked.conversationId()))
                && (asked.metadata() == null
                        || asked.metadata().equals(JsonText.EMPTY_OBJECT)
                        || asked.metadata().equals(memory.metadata()))
                && isUnsetOr(asked.type(), memory.type())
                && isUnsetOr(asked.confidence(), memory.confidence())
                && isUnsetOr(asked.speaker(), memory.speaker())
                && isUnsetOr(asked.role(), memory.role())
                && isUnsetOr(asked.key(), memory.key())
                && isUnsetOr(WrittenTime.instantOf(asked.occurredAt()), memory.occurredAt());
    }

    private static boolean isUnsetOr(@Nullable Object asked, @Nullable Object present) {
        return asked == null || asked.equals(present);
    }

    /** Adds the call's tags and pin, and makes the memory hot. It is empty if the memory has changed since it was found. */
    private static Optional<MemoryView> confirm(ToolCall call, MemoryView memory, MemoryDraft draft) {
        List<String> tags = Stream.concat(memory.tags().stream(), draft.tags().stream())
                .distinct()
                .toList();
        if (tags.size() > Limits.TAGS) {
            return Optional.empty();
        }
        MemoryPatch patch = MemoryPatchBuilder.builder()
                .tags(tags)
                .pinned(memory.pinned() || draft.pinned())
                .tier(memory.tier() == Tier.HOT ? null : Tier.HOT)
                .build();
        try {
            return Optional.of(call.exchange()
                    .write(
                            new UpdateMemory(call.caller(), memory.id(), Expected.version(memory.version()), patch),
                            List::of));
        } catch (Refusal.Stale | Refusal.NotFound changedMeanwhile) {
            return Optional.empty();
        }
    }
}
