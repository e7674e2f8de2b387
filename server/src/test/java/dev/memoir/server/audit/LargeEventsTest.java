package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.value.Limits;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LargeEventsTest extends HttpTest {

    @Test
    void aPageHasAtMostFourMegabytesAndThePagesHaveEveryEvent() {
        // Three bytes for each character, so a page that was measured in characters would be too large.
        for (char digit : "零一二三四五六".toCharArray()) {
            api.put(
                            "/agents/a/memory/k",
                            "{'value':'%s'}",
                            String.valueOf(digit).repeat(300_000))
                    .is(200);
        }
        List<Long> versions = new ArrayList<>();

        Reply page;
        long after = -1;
        do {
            page = api.get("/agents/a/memory/k/history?after=" + after).is(200);
            assertThat(page.body().getBytes(StandardCharsets.UTF_8).length)
                    .isBetween(Limits.KB * Limits.KB, 4 * Limits.KB * Limits.KB);
            for (JsonNode item : page.json().required("items")) {
                versions.add(item.required("version").asLong());
                assertThat(item.path("previous").has("value")).isEqualTo(versions.size() > 1);
            }
            after = page.number("/next");
        } while (page.json().required("hasMore").asBoolean());

        assertThat(versions).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L);
    }
}
