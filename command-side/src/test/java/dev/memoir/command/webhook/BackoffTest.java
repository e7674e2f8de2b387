package dev.memoir.command.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackoffTest {

    @ParameterizedTest
    @CsvSource({
        "1, 0, 0, 1000",
        "2, 0, 0, 2000",
        "4, 0, 1, 9600",
        "1, 30, 0, 30000",
        "13, 0, 0, 3600000",
        "100000, 0, 1, 3600000",
        "1, 999999999, 0, 3600000"
    })
    void thePauseDoublesUpToAnHourUnlessTheReceiverAsksForMore(
            int attempts, long askedSeconds, double random, long millis) {
        assertThat(Backoff.after(attempts, Duration.ofSeconds(askedSeconds), random))
                .hasMillis(millis);
    }
}
