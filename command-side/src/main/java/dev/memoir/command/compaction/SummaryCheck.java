package dev.memoir.command.compaction;

import dev.memoir.command.grounding.Grounding;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The checks that an LLM's summary must pass. If one fails, the plain summary is used, which loses nothing. */
enum SummaryCheck {
    /** It is not empty, not much longer than its sources, and valid Unicode. */
    IS_A_SUMMARY {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            int length =
                    sources.stream().mapToInt(source -> source.text().length()).sum();
            return !summary.words().isEmpty()
                    && summary.text().length() <= 1.5 * length + 100
                    && StandardCharsets.UTF_8.newEncoder().canEncode(summary.text());
        }
    },
    /** Small models answer with a list like the one that they were sent. */
    IS_NO_LIST {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            return !bracketed(summary) || sources.stream().anyMatch(SummaryCheck::bracketed);
        }
    },
    /** The same numbers, with their signs and units: none lost, and none made up. */
    NUMBERS {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            return summary.numbers().equals(all(sources, CheckableText::numbers));
        }
    },
    /** The same names: none lost, and none made up. */
    NAMES {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            return summary.words().containsAll(all(sources, CheckableText::names))
                    && Grounding.hasOnlyNamesOf(
                            sources.stream().map(CheckableText::text).toList(), summary.text());
        }
    },
    /** What was denied is still denied, and nothing else is. */
    NEGATIONS {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            Set<String> denied = all(sources, CheckableText::denied);
            return summary.denied().containsAll(all(sources, CheckableText::firstDenied))
                    && denied.containsAll(summary.firstDenied());
        }
    },
    /** For each source, at least one of the words that only it has is kept. */
    EVERY_SOURCE {
        @Override
        boolean holds(List<CheckableText> sources, CheckableText summary) {
            return sources.stream().allMatch(source -> {
                Set<String> own = new HashSet<>(source.stems());
                sources.stream().filter(other -> !other.equals(source)).forEach(other -> own.removeAll(other.stems()));
                return own.isEmpty() || !Collections.disjoint(own, summary.stems());
            });
        }
    };

    static boolean holds(List<String> sources, String summary) {
        List<CheckableText> given = sources.stream().map(CheckableText::of).toList();
        CheckableText kept = CheckableText.of(summary);
        return Arrays.stream(values()).allMatch(rule -> rule.holds(given, kept));
    }

    abstract boolean holds(List<CheckableText> sources, CheckableText summary);

    private static boolean bracketed(CheckableText facts) {
        return facts.text().startsWith("[") && facts.text().endsWith("]");
    }

    private static Set<String> all(List<CheckableText> sources, Function<CheckableText, Set<String>> part) {
        return sources.stream().flatMap(source -> part.apply(source).stream()).collect(Collectors.toSet());
    }
}
