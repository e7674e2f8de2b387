package dev.memoir.command.extraction.extractor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.command.extraction.extractor.FactExtractor.Input;
import dev.memoir.command.extraction.extractor.FactExtractor.KnownFact;
import dev.memoir.command.extraction.extractor.FactExtractor.Turn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The part of an input that the LLM is shown, shortened to fit a prompt, under the short aliases by which it names things.
 *
 * @param turns the earlier turns ({@code e1}, ...) and then the new messages ({@code m1}, ...), oldest first
 * @param facts the known facts ({@code f1}, ...)
 */
record ShownInput(Map<String, Turn> turns, Map<String, KnownFact> facts) {

    private static final int MESSAGES_BYTES = 16_000;
    private static final int ASSISTANT_TURN_BYTES = 600;
    private static final int SHORTEST_ASSISTANT_TURN_BYTES = 200;
    private static final int EARLIER_TURNS = 6;
    private static final int EARLIER_TURN_BYTES = 400;
    private static final int SPEAKER_BYTES = 80;
    private static final int KNOWN_FACTS = 30;
    private static final int KNOWN_FACTS_BYTES = 4_000;
    private static final String GAP = " […] ";

    static ShownInput of(Input input) {
        Map<String, Turn> turns = new LinkedHashMap<>();
        List<Turn> earlier = input.earlierTurns();
        for (Turn turn : earlier.subList(Math.max(0, earlier.size() - EARLIER_TURNS), earlier.size())) {
            turns.put("e" + (turns.size() + 1), shortened(turn, EARLIER_TURN_BYTES));
        }
        List<Integer> byPeople = sizes(input.messages().stream().filter(Turn::byPerson));
        List<Integer> byAssistants = sizes(input.messages().stream().filter(turn -> !turn.byPerson()));
        // People's words come first, and assistants' turns get the room that is left.
        int personLimit = largestShare(byPeople, MESSAGES_BYTES - total(byAssistants, SHORTEST_ASSISTANT_TURN_BYTES));
        int assistantLimit = Math.min(
                ASSISTANT_TURN_BYTES, largestShare(byAssistants, MESSAGES_BYTES - total(byPeople, personLimit)));
        for (int i = 0; i < input.messages().size(); i++) {
            Turn turn = input.messages().get(i);
            turns.put("m" + (i + 1), shortened(turn, turn.byPerson() ? personLimit : assistantLimit));
        }
        return new ShownInput(turns, factsThatFit(input.knownFacts()));
    }

    static boolean isNew(String alias) {
        return alias.startsWith("m");
    }

    /** Keeps the start and the end, since that is where people put their own words around what they paste. */
    static String shortened(String text, int maxBytes) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length <= maxBytes) {
            return text;
        }
        int half = Math.max(0, maxBytes - GAP.getBytes(UTF_8).length) / 2;
        // Half a character decodes as U+FFFD, and half a word or a number would read as another one.
        String start = new String(bytes, 0, half, UTF_8).replaceFirst("\\s\\S{0,30}\\z|\\uFFFD+\\z", "");
        String end = new String(bytes, bytes.length - half, half, UTF_8).replaceFirst("^\\S{0,30}\\s|^\\uFFFD+", "");
        return start + GAP + end;
    }

    private static Turn shortened(Turn turn, int maxBytes) {
        return new Turn(
                turn.id(),
                turn.byPerson(),
                shortened(turn.speaker(), SPEAKER_BYTES),
                turn.occurredAt(),
                shortened(turn.content(), maxBytes));
    }

    /** A fact is shown whole or not at all, since the LLM must have read what it retires. */
    private static Map<String, KnownFact> factsThatFit(List<KnownFact> known) {
        Map<String, KnownFact> facts = new LinkedHashMap<>();
        int room = KNOWN_FACTS_BYTES;
        for (KnownFact fact : known) {
            int size = fact.content().getBytes(UTF_8).length;
            if (size <= room && facts.size() < KNOWN_FACTS) {
                facts.put("f" + (facts.size() + 1), fact);
                room -= size;
            }
        }
        return facts;
    }

    private static List<Integer> sizes(Stream<Turn> turns) {
        return turns.map(turn -> turn.content().getBytes(UTF_8).length).sorted().toList();
    }

    private static int total(List<Integer> sizes, int limit) {
        return sizes.stream().mapToInt(size -> Math.min(size, limit)).sum();
    }

    /** The largest limit for each text under which all fit. The sizes are in ascending order. */
    private static int largestShare(List<Integer> sizes, int room) {
        int left = room;
        for (int i = 0; i < sizes.size(); i++) {
            int share = left / (sizes.size() - i);
            if (sizes.get(i) > share) {
                return share;
            }
            left -= sizes.get(i);
        }
        return room;
    }
}
