package dev.memoir.server.transfer.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Times;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportedTimesTest {
    private static final ImportedTimes NO_ORDER = new ImportedTimes(null);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025/03/21",
                "2025.3.21",
                "20250321",
                "21 March 2025",
                "March 21st, 2025",
                "Friday, 21 Mar 2025",
                "21-Mar-25",
                "21.03.2025",
                "3/21/2025",
                "3/21/25",
                "21. März 2025",
                "21 de marzo de 2025",
                "2025年3月21日"
            })
    void aDateWithOneReadingIsTaken(String written) {
        assertThat(NO_ORDER.inIso("at", written)).isEqualTo("2025-03-21");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3/21/2025 12:05 AM                | 2025-03-21T00:05:00Z",
                "March 21, 2025 at 3\u202Fp.m.     | 2025-03-21T15:00:00Z",
                "Fri, 21 Mar 2025 10:30:15 +0100   | 2025-03-21T09:30:15Z",
                "Fri Mar 21 9:30:15 UTC 2025       | 2025-03-21T09:30:15Z",
                "2025/03/21T10:30:15.25Z           | 2025-03-21T10:30:15.25Z",
                "04/04/2025                        | 2025-04-04T00:00:00Z"
            })
    void aTimeOfDayIsKept(String written, Instant expected) {
        assertThat(Times.read(NO_ORDER.inIso("at", written))).contains(expected);
    }

    @Test
    void theOrderDecidesOnlyBetweenReadings() {
        assertThatThrownBy(() -> NO_ORDER.inIso("at", "01.02.2025")).hasMessageContaining("--date-order");
        assertThatThrownBy(() -> NO_ORDER.inIso("at", "21/03/25")).hasMessageContaining("2021-03-25");
        assertThat(new ImportedTimes(DateOrder.DMY).inIso("at", "01.02.2025")).isEqualTo("2025-02-01");
        assertThat(new ImportedTimes(DateOrder.MDY).inIso("at", "01.02.2025")).isEqualTo("2025-01-02");
        assertThat(new ImportedTimes(DateOrder.MDY).inIso("at", "21.02.2025")).isEqualTo("2025-02-21");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "soon", "March 2025", "31/02/2025", "45737", "21.03.2025 25:00", "21.03.2025 10:30 CET"})
    void whatIsNoDateIsRefused(String written) {
        assertThatThrownBy(() -> NO_ORDER.inIso("at", written)).isInstanceOf(Refusal.Invalid.class);
    }
}
