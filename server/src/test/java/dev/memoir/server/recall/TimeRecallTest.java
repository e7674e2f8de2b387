package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeRecallTest extends HttpTest {

    private String on(String time, String content) {
        return api.store("{'content':'%s','occurredAt':'%s'}", content, time);
    }

    private List<String> recalled(String question) {
        return api.recall("{'query':'%s'}", question).ids();
    }

    @Test
    void whatIsInARangeRanksAboveAllThatIsNot() {
        List<String> parts = List.of("chain", "brakes", "saddle", "tyres", "gears", "bell");
        List<String> ids = IntStream.range(0, parts.size())
                .mapToObj(i -> on("2024-0" + (i + 1) + "-02", "Repaired the " + parts.get(i) + " of the bike"))
                .toList();

        Map.of(
                        "before April 2024", ids.subList(0, 3),
                        "until April 2024", ids.subList(0, 4),
                        "after April 2024", ids.subList(4, 6),
                        "since April 2024", ids.subList(3, 6),
                        "between February and April 2024", ids.subList(1, 4),
                        "the week after 28 April 2024", ids.subList(4, 5))
                .forEach((range, within) -> assertThat(recalled("Which bike repair was done " + range + "?")
                                .subList(0, within.size()))
                        .as(range)
                        .containsExactlyInAnyOrderElementsOf(within));
    }

    @Test
    void anOpenRangeDoesNotBuryAFactWithoutATime() {
        IntStream.rangeClosed(1, 9).forEach(day -> on("2024-05-0" + day, "Watered the garden, round " + day));
        String fact = api.store("{'content':'Ada is allergic to walnuts'}");

        assertThat(recalled("What has Ada been allergic to since 2019?")).startsWith(fact);
    }

    @Test
    void aMemoryRanksByTheDayOnItsOwnClock() {
        String third = on("2025-03-03T22:30:00-08:00", "Dinner was soup");
        String fourth = on("2025-03-04T05:00:00+09:00", "Dinner was soup again");

        assertThat(recalled("What was dinner on 3 March 2025?")).containsExactly(third, fourth);
        assertThat(recalled("What was dinner on 4 March 2025?")).containsExactly(fourth, third);
    }

    @Test
    void anEditedFactIsFoundByTheDayOfItsEditAmongManyBetterMatches() {
        List<String> others = IntStream.range(100, 200)
                .mapToObj(price -> "{'content':'The price changed to " + price + "'}")
                .toList();
        api.post("memories/batch", "{'memories':" + others + "}").succeeded();
        String id = on("2020-01-01", "The price changed to 5");
        String edit = api.patch("memories/" + id, "{'content':'In the end the price went up to 6'}")
                .text("/editedAt");

        assertThat(recalled("Which price changed on " + edit.substring(0, 10) + "?"))
                .startsWith(id);
        assertThat(recalled("Which price changed on 2020-01-01?")).doesNotContain(id);
    }

    @Test
    void oneBareDateAsBothBoundsMeansThatDay() {
        on("2025-03-13T23:59:59.999999Z", "Tea before");
        List<String> day = List.of(on("2025-03-14", "Tea first"), on("2025-03-14T23:59:59.999999Z", "Tea last"));
        on("2025-03-15", "Tea after");
        String both = "from=2025-03-14&to=2025-03-14";

        assertThat(api.get("memories?" + both).ids()).hasSameElementsAs(day);
        assertThat(api.get("memories/search?q=tea&" + both).ids()).hasSameElementsAs(day);
        assertThat(api.recall("{'query':'tea','from':'2025-03-14','to':'2025-03-14'}")
                        .ids())
                .hasSameElementsAs(day);
        assertThat(api.get("memories?from=2025-03-14&to=2025-03-15").ids()).hasSameElementsAs(day);
        assertThat(List.of(
                        "from=2025-03-14T00:00:00Z&to=2025-03-14T00:00:00Z",
                        "from=2025-03-15&to=2025-03-14",
                        "from=9999-12-31&to=9999-12-31"))
                .allSatisfy(bounds ->
                        assertThat(api.get("memories?" + bounds).is(200).ids()).isEmpty());
    }
}
