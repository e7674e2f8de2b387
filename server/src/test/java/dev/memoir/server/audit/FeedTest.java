package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.HttpTest;
import dev.memoir.server.testing.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class FeedTest extends HttpTest {
    private static final String STORED = "?types=memory.stored";

    @Test
    void aReaderThatReconnectsWhileOthersWriteMissesNothingAndSeesNothingTwice() throws Exception {
        CompletableFuture<List<String>> written = CompletableFuture.supplyAsync(() -> IntStream.range(0, 40)
                .mapToObj(n -> api.store("{'content':'Note %d'}", n))
                .toList());
        List<String> seen = new ArrayList<>();

        for (Client reader = api; seen.size() < 40; ) {
            try (FeedReader feed = new FeedReader(reader, STORED + "&after=-1")) {
                feed.take(8).forEach(item -> seen.add(item.get("id").asString()));
                reader = api.with("Last-Event-ID", feed.lastId());
            }
        }

        assertThat(seen).isEqualTo(written.get());
    }

    @Test
    void aUsersTextCannotMakeAnEventOfItsOwn() throws IOException {
        try (FeedReader feed = new FeedReader(api, STORED)) {
            api.store("{'content':'緑茶\\n\\ndata: {}\\n\\n','metadata':{\n'a':\n1}}");

            assertThat(feed.take(1).get(0).at("/data/content").asString()).isEqualTo("緑茶\n\ndata: {}\n\n");
        }
    }

    @Test
    void aReaderThatStopsReadingHoldsNobodyUpAndLosesNothing() throws IOException {
        try (FeedReader slow = new FeedReader(api, "?types=entry.written");
                FeedReader quick = new FeedReader(api, "?types=entry.written")) {
            // More than the sockets' buffers hold.
            for (int n = 0; n < 24; n++) {
                api.put("/agents/bot/memory/key" + n, "{'value':'%s'}", "x".repeat(900_000))
                        .succeeded();
                assertThat(quick.take(1).get(0).get("id").asString()).isEqualTo("key" + n);
            }

            assertThat(takeResuming(slow, 24))
                    .extracting(item -> item.get("id").asString())
                    .hasSize(24)
                    .doesNotHaveDuplicates();
        }
    }

    /** On a slow machine the reader has stalled for long enough to be cut off. It then resumes, as a browser would. */
    private List<JsonNode> takeResuming(FeedReader feed, int count) throws IOException {
        List<JsonNode> items = new ArrayList<>();
        try {
            while (items.size() < count) {
                items.add(feed.take(1).get(0));
            }
        } catch (IOException cutOff) {
            String after = items.isEmpty()
                    ? ""
                    : "&after=" + items.get(items.size() - 1).get("position");
            try (FeedReader resumed = new FeedReader(api, "?types=entry.written" + after)) {
                items.addAll(resumed.take(count - items.size()));
            }
        }
        return items;
    }

    @Test
    void aRevokedKeysFeedEndsWithoutALaterEvent() throws IOException {
        Reply key = api.post("/v1/admin/keys", "{'scope':'read'}");
        try (FeedReader feed = new FeedReader(Client.of(api.server(), key.text("/apiKey")), STORED)) {
            api.store("{'content':'Before'}");
            assertThat(feed.take(1)).hasSize(1);

            api.delete("/v1/admin/keys/" + key.id()).succeeded();
            api.store("{'content':'After'}");

            assertThat(feed.take(1)).isEmpty();
        }
    }

    @Test
    void aTenantWithTooManyFeedsIsToldSoAndOthersAreServed() throws IOException {
        List<FeedReader> feeds = new ArrayList<>();
        try {
            while (feeds.size() < LiveFeeds.MAX_PER_TENANT) {
                feeds.add(new FeedReader(api, STORED));
            }
            api.with("Accept", "text/event-stream").get("events").refused(503, "UNAVAILABLE");
            feeds.add(new FeedReader(ROOT.newTenant(), ""));
            assertThat(feeds.get(LiveFeeds.MAX_PER_TENANT).take(1)).hasSize(1);
        } finally {
            feeds.forEach(FeedReader::close);
        }
    }
}
