package dev.memoir.command.extraction.extractor;

import dev.memoir.command.grounding.ContentWords;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Knows the few words that say what kind of fact a statement is, such as where somebody lives or what they like. */
final class FactTopics {
    /** What a person has only one of at a time, so that another value is a change even if nobody says so. */
    private static final List<Set<String>> SLOTS = Stream.of(
                    "lives resides based moved relocated address wohnt gezogen umgezogen habite déménagé vive woont живет переехал 住 搬",
                    "works job employer employed promoted retired arbeitet travaille trabaja lavora werkt работает",
                    "age old turned",
                    "dating married single divorced engaged broke",
                    "email",
                    "phone",
                    "birthday",
                    "weighs")
            .map(ContentWords::stems)
            .toList();

    private static final Set<String> HABITS = ContentWords.stems(
            "loves likes enjoys prefers favourite eats drinks plays drives uses liebt mag isst aime mange gusta 喜 欢");

    private FactTopics() {}

    static boolean fillTheSameSlot(String one, String other) {
        Set<String> ones = ContentWords.stems(one);
        Set<String> others = ContentWords.stems(other);
        // "Favourite colour" and "dog's name" are slots too, but "favourite" and "name" alone are not.
        List<String> shared = ones.stream().filter(others::contains).toList();
        return SLOTS.stream().anyMatch(slot -> !Collections.disjoint(slot, ones) && !Collections.disjoint(slot, others))
                || (shared.size() > 1 && !Collections.disjoint(shared, ContentWords.stems("favourite name")));
    }

    static boolean isAHabit(String fact) {
        return !Collections.disjoint(ContentWords.stems(fact), HABITS);
    }

    /** Whether many unrelated facts have this stem, as "likes pizza" and "likes jazz" do. */
    static boolean isCommon(String stem) {
        return HABITS.contains(stem) || SLOTS.stream().anyMatch(slot -> slot.contains(stem));
    }
}
