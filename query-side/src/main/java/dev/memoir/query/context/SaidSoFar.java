package dev.memoir.query.context;

import dev.memoir.api.memory.MemoryView;
import dev.memoir.api.memory.Origin;
import dev.memoir.common.text.Sentence;
import dev.memoir.query.recall.signals.Wordings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a context already says, so that it says nothing twice. */
final class SaidSoFar {

    /** In characters. A longer memory is a document, whose sentences are not compared. */
    private static final int LONGEST = 4000;

    private static final Pattern FULL_STOP = Pattern.compile("[.!]$");

    private record Said(@Nullable String speaker, String wording) {}

    private final Set<Said> sentences = new HashSet<>();

    /** By a message's id: the text of it that is shown, and the shown facts that were drawn from it. */
    private final Map<String, String> messages = new HashMap<>();

    private final Map<String, List<String>> facts = new HashMap<>();

    /** @param text as much of the memory as is shown */
    void add(MemoryView memory, String text) {
        if (text.length() <= LONGEST) {
            Sentence.allOf(text).forEach(sentence -> sentences.add(said(memory, sentence.text())));
        }
        if (memory.origin() == Origin.EXTRACTED) {
            memory.sources()
                    .forEach(source -> facts.computeIfAbsent(source, none -> new ArrayList<>())
                            .add(plain(text)));
        } else if (memory.role() != null) {
            messages.put(memory.id(), plain(text));
        }
    }

    /** A message without its sentences that were said, or any other memory unless all of it was. It may be empty. */
    String restOf(MemoryView memory) {
        String content = memory.content();
        if (isInAShownSource(memory)) {
            return "";
        }
        if (content.length() > LONGEST) {
            return content;
        }
        List<Sentence> all = Sentence.allOf(content);
        List<String> rest = all.stream()
                .map(Sentence::text)
                .filter(each -> !isSaid(memory, each))
                .toList();
        return rest.isEmpty() || (memory.role() != null && rest.size() < all.size())
                ? String.join("\n", rest)
                : content;
    }

    private boolean isInAShownSource(MemoryView memory) {
        return memory.origin() == Origin.EXTRACTED
                && memory.sources().stream()
                        .anyMatch(source -> messages.getOrDefault(source, "").contains(plain(memory.content())));
    }

    /** A fact may be a message's sentence without its greeting or its request. */
    private boolean isSaid(MemoryView memory, String sentence) {
        return sentences.contains(said(memory, sentence))
                || facts.getOrDefault(memory.id(), List.of()).stream().anyMatch(plain(sentence)::contains);
    }

    private static Said said(MemoryView memory, String sentence) {
        return new Said(memory.speaker(), Wordings.of(sentence));
    }

    private static String plain(String text) {
        return FULL_STOP.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("");
    }
}
