package dev.memoir.api.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MonotonicClockTest {

    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    @Test
    void risesWhileItsSourceStandsStillOrGoesBack() {
        var times =
                List.of(NOON, NOON, NOON.minusSeconds(5), NOON.plusSeconds(1)).iterator();
        var clock = new MonotonicClock(times::next);

        assertThat(Stream.generate(clock::instant).limit(4))
                .containsExactly(NOON, NOON.plusNanos(1000), NOON.plusNanos(2000), NOON.plusSeconds(1));
    }
}
