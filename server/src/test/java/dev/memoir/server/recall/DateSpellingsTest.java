package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class DateSpellingsTest extends HttpTest {

    @Test
    void aDateInATextIsFoundInAnotherSpelling() {
        String audit = api.store("{'content':'The audit is on 2025-03-14'}");
        String review = api.store("{'content':'The review is on 14 April 2025'}");
        api.store("{'content':'The launch is on 15 March 2024'}");
        String tagged = api.store("{'content':'Minutes','tags':['2023-07-19']}");

        for (String date : List.of("14 March 2025", "March 14th, 2025", "14.03.2025")) {
            assertThat(api.get("memories/search?q=" + Client.encoded(date)).ids())
                    .as(date)
                    .containsExactly(audit);
        }
        assertThat(api.get("memories/search?q=2023-07-19").ids()).containsExactly(tagged);
        for (String date : List.of("on 14 March 2025", "on 14.03.2025", "on March 14", "in March 2025")) {
            assertThat(api.recall("{'query':'%s'}", "What is " + date + "?").ids())
                    .as(date)
                    .startsWith(audit);
        }
        assertThat(api.recall("{'query':'%s'}", "What is on 2025-04-14?").ids()).startsWith(review);
    }
}
