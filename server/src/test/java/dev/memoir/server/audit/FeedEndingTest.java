package dev.memoir.server.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import dev.memoir.server.testing.ServerProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.DeferredResultProcessingInterceptor;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Tag("slow")
class FeedEndingTest {
    private static final Queue<String> ENDED_BY = new ConcurrentLinkedQueue<>();
    private static final AtomicInteger COMPLETED = new AtomicInteger();

    /** Notes which thread ends each feed's request. */
    static class Witness implements WebMvcConfigurer, DeferredResultProcessingInterceptor {
        @Override
        public void configureAsyncSupport(AsyncSupportConfigurer support) {
            support.registerDeferredResultInterceptors(this);
        }

        @Override
        public <T> void postProcess(NativeWebRequest request, DeferredResult<T> deferred, Object result) {
            ENDED_BY.add(Thread.currentThread().getName());
        }

        @Override
        public <T> void afterCompletion(NativeWebRequest request, DeferredResult<T> deferred) {
            COMPLETED.incrementAndGet();
        }
    }

    /** Tomcat throws, though only within a narrow window, if a feed's own thread joins in. */
    @Test
    void theWebServerAloneEndsTheRequestsOfReadersThatHaveLeft() throws Exception {
        try (OwnServer server = new OwnServer()) {
            Client api = server.start(Map.of("spring.main.sources", Witness.class.getName()));
            List<FeedReader> feeds = new ArrayList<>();
            while (feeds.size() < LiveFeeds.MAX_PER_TENANT) {
                feeds.add(new FeedReader(api, "?types=entry.written"));
            }

            feeds.forEach(FeedReader::close);

            // Only a write shows that a reader has left.
            await().atMost(ServerProcess.PATIENCE).untilAsserted(() -> {
                api.put("/agents/bot/memory/key", "{'value':1}").succeeded();
                assertThat(COMPLETED).hasValue(feeds.size());
            });
            assertThat(ENDED_BY).hasSameSizeAs(feeds).allMatch(thread -> thread.startsWith("http-"));
        }
    }
}
