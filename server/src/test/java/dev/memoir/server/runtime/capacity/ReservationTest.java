package dev.memoir.server.runtime.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import dev.memoir.common.runtime.ReplyMeter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ReservationTest {

    private static final long MB = Limits.KB * Limits.KB;

    private final Capacities capacities = new Capacities(640, 512 * MB, 2, Duration.ZERO);

    @Test
    void aReplyStaysReservedUntilItsRequestEnds() {
        Reservation oversize = reading("a", 40 * MB);
        reading("a", 16 * MB);

        assertThatThrownBy(() -> reading("a", MB))
                .isInstanceOf(Refusal.Unavailable.class)
                .hasMessageContaining("large replies");
        reading("a", Reservation.FREE_BYTES);
        reading("b", 8 * MB);

        oversize.close();
        reading("a", 40 * MB).releaseRows(0);
        reading("a", 40 * MB);
    }

    @Test
    void aQueryThatReadsTooMuchInAllIsRefused() {
        assertThatThrownBy(() -> reading("a", 86 * MB)).isInstanceOf(Refusal.TooLarge.class);
    }

    @Test
    void heavyWorkGetsHalfOfTheCoresOnceASecondTenantIsActive() {
        Reservation first = capacities.admit("a");
        Reservation second = capacities.admit("a");
        first.takeTurn();
        second.takeTurn();
        second.endTurn();

        capacities.admit("b");

        assertThatThrownBy(() -> reading("a", MB)).hasMessageContaining("large or slow requests");
        reading("a", 1000);
        reading("b", MB);
        first.endTurn();
        reading("a", MB);
    }

    @Test
    void aKindOfQueryThatKeptACoreBusyTakesTurnsFromThenOn() {
        capacities.admit("b");
        capacities.admit("a").read(String.class, () -> {
            ThreadMXBean threads = ManagementFactory.getThreadMXBean();
            long end =
                    threads.getCurrentThreadCpuTime() + Duration.ofMillis(150).toNanos();
            while (threads.getCurrentThreadCpuTime() < end) {
                Thread.onSpinWait();
            }
            return true;
        });
        capacities.admit("a").takeTurn();

        assertThatThrownBy(() -> capacities.admit("a").read(String.class, () -> true))
                .hasMessageContaining("large or slow requests");
        assertThat(capacities.admit("a").read(Long.class, () -> true)).isTrue();
    }

    private Reservation reading(String tenant, long characters) {
        Reservation reservation = capacities.admit(tenant);
        return reservation.read(Object.class, () -> {
            ReplyMeter.current().hold(characters);
            return reservation;
        });
    }
}
