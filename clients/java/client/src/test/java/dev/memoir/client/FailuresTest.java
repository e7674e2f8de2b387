package dev.memoir.client;

import static dev.memoir.client.FaultyProxy.LOST_REPLY;
import static dev.memoir.client.FaultyProxy.cutBefore;
import static dev.memoir.client.FaultyProxy.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.client.admin.IssuedKey;
import dev.memoir.client.admin.Key;
import dev.memoir.client.admin.NewKey;
import dev.memoir.client.audit.Event;
import dev.memoir.client.audit.EventQuery;
import dev.memoir.client.audit.Events;
import dev.memoir.client.audit.Feed;
import dev.memoir.client.conversation.Owner;
import dev.memoir.client.error.NetworkException;
import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.error.RateLimitedException;
import dev.memoir.client.error.TimedOutException;
import dev.memoir.client.error.UnauthorizedException;
import dev.memoir.client.error.UnavailableException;
import dev.memoir.client.http.Retries;
import dev.memoir.client.keyvalue.NewValue;
import dev.memoir.client.memory.Filter;
import dev.memoir.client.memory.Memory;
import dev.memoir.client.memory.MemoryChanges;
import dev.memoir.client.memory.NewMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailuresTest {

    private final Memoir memoir = TestServer.newTenant();
    private final List<FaultyProxy> proxies = new ArrayList<>();

    @AfterEach
    void closeProxies() {
        proxies.forEach(FaultyProxy::close);
    }

    @Test
    void aWriteWhoseReplyIsLostIsMadeOnce() throws IOException {
        with(LOST_REPLY, status(502)).memories().create(NewMemory.of("Once"));

        assertThat(proxies.get(0).requests).hasSize(3);
        assertThat(memoir.memories().count(Filter.all())).isEqualTo(1);
    }

    @Test
    void aKeyOfTheCallersOwnMakesTwoCallsOneWrite() {
        NewMemory memory = NewMemory.of("Once");

        assertThat(memoir.memories().create(memory, "order 1").id())
                .isEqualTo(memoir.memories().create(memory, "order 1").id());
    }

    @Test
    void aDeleteWhoseReplyIsLostSucceeds() throws IOException {
        String id = memoir.memories().create(NewMemory.of("Gone")).id();

        with(LOST_REPLY).memories().delete(id);

        assertThatThrownBy(() -> with(status(429)).memories().delete(id)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void aWriteThatARepeatCouldSpoilIsRepeatedOnlyIfItCannotHaveBeenMade() throws IOException {
        Memory stored = memoir.memories().create(NewMemory.of("A").userId("ada").conversationId("c"));

        assertThatThrownBy(() -> with(LOST_REPLY)
                        .memories()
                        .update(stored.id(), MemoryChanges.of().content("B"), stored.version()))
                .isInstanceOf(NetworkException.class);
        assertThat(with(status(429))
                        .memories()
                        .update(stored.id(), MemoryChanges.of().content("C"), stored.version() + 1)
                        .content())
                .isEqualTo("C");
        assertThatThrownBy(() -> with(LOST_REPLY).entries().putIfAbsent("a", "k", NewValue.of(1)))
                .isInstanceOf(NetworkException.class);
        assertThatThrownBy(() -> with(LOST_REPLY).conversations().delete("c", Owner.user("ada")))
                .isInstanceOf(NetworkException.class);
    }

    @Test
    void retriesEndAtTheirLimitAtARefusalAndAtARetryAfterThatIsTooLong() {
        assertThatThrownBy(() -> with(status(503), status(503)).toBuilder()
                        .retries(1)
                        .build()
                        .admin()
                        .status())
                .isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> with(status(500)).admin().status()).hasMessageContaining("500");
        assertThatThrownBy(() -> with(status(429, "61")).admin().status())
                .isInstanceOfSatisfying(
                        RateLimitedException.class,
                        refusal -> assertThat(Retries.pause(refusal, 0))
                                .isBetween(Duration.ofSeconds(61), Duration.ofSeconds(74)));

        assertThat(proxies).extracting(proxy -> proxy.requests.size()).containsExactly(2, 1, 1);
    }

    @Test
    void aServerThatIsDownSilentOrNotMemoirIsNamedAsSuch() throws IOException {
        Memoir down = with().toBuilder().retries(0).build();
        proxies.remove(0).close();
        Memoir stalling = with(FaultyProxy.STALL).toBuilder()
                .retries(0)
                .timeout(Duration.ofMillis(300))
                .build();

        assertThatThrownBy(() -> down.admin().status()).isInstanceOf(NetworkException.class);
        assertThatThrownBy(
                        () -> down.events().follow(EventQuery.all()).iterator().next())
                .isInstanceOf(NetworkException.class);
        assertThat(down.admin().healthy()).isFalse();
        assertThatThrownBy(() -> stalling.admin().status()).isInstanceOf(TimedOutException.class);
        assertThatThrownBy(() -> with(status(200)).admin().status())
                .hasMessageContaining("Is the URL that of a Memoir server?");
    }

    @Test
    void anInterruptEndsACallAndStaysSet() throws IOException {
        Memoir stalling = with(FaultyProxy.STALL);
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> stalling.admin().status()).hasCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anExportThatIsCutShortLeavesTheEarlierFileAndIsTriedAgain(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("all.jsonl"), "earlier");
        FaultyProxy.Fault cut = cutBefore("{\"kind\":\"end\"");

        assertThatThrownBy(() ->
                        with(cut).toBuilder().retries(0).build().transfer().exportTo(file, Owner.any()))
                .hasMessageContaining("cut short");
        assertThat(file).hasContent("earlier");
        with(cut).transfer().exportTo(file, Owner.any());
        assertThat(Files.readString(file)).containsOnlyOnce("\"kind\":\"end\"");
        assertThat(folder.toFile().list()).containsExactly("all.jsonl");
    }

    @Test
    void theFeedResumesAfterACutInTheMiddleOfAnEvent() throws IOException {
        EventQuery news = EventQuery.all().after(memoir.events().position()).types("memory.stored");
        memoir.memories().createMany(List.of(NewMemory.of("One\u2028line"), NewMemory.of("Second")));

        try (Feed feed = with(cutBefore("Second"), status(503)).toBuilder()
                .retries(0)
                .build()
                .events()
                .follow(news)) {
            Iterator<Event> events = feed.iterator();
            assertThat(events.next().data()).containsEntry("content", "One\u2028line");
            assertThat(events.next().data()).containsEntry("content", "Second");
            memoir.memories().create(NewMemory.of("Live"));
            assertThat(events.next().data()).containsEntry("content", "Live");
        }
        assertThat(proxies.get(0).requests).hasSize(3);
    }

    @Test
    void theFeedEndsWhenAnotherThreadClosesItAndWithItsKey() {
        IssuedKey key = memoir.admin().createKey(NewKey.of(Key.Scope.READ));
        memoir.memories().create(NewMemory.of("First"));
        Events events = memoir.toBuilder().apiKey(key.apiKey()).build().events();
        Feed closed = events.follow(EventQuery.all().types("memory.stored"));
        try (Feed revoked = events.follow(EventQuery.all().types("memory.stored"))) {
            assertThat(closed.iterator().next()).isEqualTo(revoked.iterator().next());

            CompletableFuture<Boolean> waiting = CompletableFuture.supplyAsync(closed.iterator()::hasNext);
            closed.close();
            assertThat(waiting).succeedsWithin(TestServer.PATIENCE).isEqualTo(false);
            memoir.admin().revokeKey(key.key().id());
            assertThatThrownBy(revoked.iterator()::next).isInstanceOf(UnauthorizedException.class);
        }
    }

    @Test
    void respondAsyncAsksTheServerNotToWaitForReads() throws IOException {
        with().toBuilder().respondAsync(true).build().memories().create(NewMemory.of("Soon"));

        assertThat(proxies.get(0).requests.get(0).getFirst("Prefer")).isEqualTo("respond-async");
    }

    @Test
    void badOptionsAreRefused() {
        assertThatThrownBy(memoir.toBuilder().url("localhost:4200")::build).hasMessageContaining("url must be like");
        assertThatThrownBy(memoir.toBuilder().apiKey("")::build).hasMessageContaining("MEMOIR_API_KEY");
        assertThatThrownBy(memoir.toBuilder().apiKey("two words")::build).hasMessageNotContaining("two words");
        assertThatThrownBy(memoir.toBuilder().timeout(Duration.ZERO)::build).hasMessageContaining("timeout");
        assertThatThrownBy(memoir.toBuilder().retries(-1)::build).hasMessageContaining("retries");
    }

    private Memoir with(FaultyProxy.Fault... faults) throws IOException {
        FaultyProxy proxy = new FaultyProxy(faults);
        proxies.add(proxy);
        return proxy.before(memoir);
    }
}
