package dev.memoir.api.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.memoir.api.refusal.Refusal;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {

    @ParameterizedTest
    @CsvSource({
        "2025-03-01T10:30:00Z, 2025-03-01T10:30:00Z",
        "2025-03-01t10:30z, 2025-03-01T10:30:00Z",
        "2025-03-01, 2025-03-01T00:00:00Z",
        "2025-03-01 10:30:00.123456, 2025-03-01T10:30:00.123456Z",
        "2025-03-01 10:30:00+01:00, 2025-03-01T09:30:00Z",
        "2025-03-01 10:30:00 -0530, 2025-03-01T16:00:00Z",
        "2025-03-01T10:30:00+01, 2025-03-01T09:30:00Z",
        "2025-03-01T10:30:00 01:00, 2025-03-01T09:30:00Z"
    })
    void readsTheWaysPeopleWriteTimes(String text, Instant meant) {
        assertThat(Times.read(text)).contains(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "yesterday", "2025-02-30", "2025-03-01T25:00", "01/03/2025", "2025-03-01T10:30 CET"})
    void refusesWhatIsNotATime(String text) {
        assertThatExceptionOfType(Refusal.Invalid.class)
                .isThrownBy(() -> Times.parse("from", text))
                .extracting(Refusal::field)
                .isEqualTo("from");
    }
}
