package dev.memoir.server.runtime.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SharedCapacityTest {

    private static final long MB = Limits.KB * Limits.KB;

    @Test
    void aTenantHoldsNoMoreThanItLeavesFree() {
        SharedCapacity threads = SharedCapacity.of(8, Duration.ZERO, "Busy");
        SharedCapacity.Claim first = threads.claimFor("a");

        assertThat(first.tryResize(4)).isTrue();
        assertThatThrownBy(() -> threads.claimFor("a").resize(1))
                .isInstanceOf(Refusal.Unavailable.class)
                .hasMessage("Busy");
        assertThat(threads.claimFor("b").tryResize(3)).isFalse();
        assertThat(threads.claimFor("b").tryResize(2)).isTrue();
        assertThat(threads.claimFor("c").tryResize(1)).isTrue();

        first.close();
        assertThat(threads.claimFor("a").tryResize(2)).isTrue();
    }

    @Test
    void aSmallHeapHoldsOneFullBodyAtATimeAndStillHasRoomForOtherTenants() {
        SharedCapacity bodies = new Capacities(640, 512 * MB, 2, Duration.ZERO).bodies;
        SharedCapacity.Claim full = bodies.claimFor("a");
        full.resize(Limits.BODY_BYTES);

        assertThat(bodies.claimFor("a").tryResize(Limits.BODY_BYTES)).isFalse();
        assertThat(bodies.claimFor("a").tryResize(16 * MB)).isTrue();
        assertThat(bodies.claimFor("a").tryResize(1)).isFalse();
        assertThat(bodies.claimFor("b").tryResize(8 * MB)).isTrue();

        full.close();
        assertThat(bodies.claimFor("a").tryResize(Limits.BODY_BYTES)).isTrue();
    }

    @Test
    void theOversizeClaimPassesToAnotherTenantFirst() {
        SharedCapacity bytes = SharedCapacity.withOneOversizeClaim(10, Duration.ofMinutes(1), "Busy");
        SharedCapacity.Claim first = bytes.claimFor("a");
        first.resize(100);
        List<String> served = new CopyOnWriteArrayList<>();

        for (String tenant : List.of("a", "a", "b")) {
            Thread thread = new Thread(() -> {
                try (SharedCapacity.Claim claim = bytes.claimFor(tenant)) {
                    claim.resize(100);
                    served.add(tenant);
                }
            });
            thread.start();
            await().until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        }
        first.close();

        await().untilAsserted(() -> assertThat(served).containsExactly("b", "a", "a"));
    }
}
