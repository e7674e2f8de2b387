package dev.memoir.server.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.common.runtime.InvalidSettingException;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateTest {
    @ParameterizedTest
    @CsvSource({"50/s, 50, PT1S", "600/min, 600, PT1M", "10 / Hour, 10, PT1H"})
    void aRateIsACountForEachPeriod(String setting, int requests, Duration period) {
        Rate rate = Rate.of(setting).orElseThrow();

        assertThat(rate.requests()).isEqualTo(requests);
        assertThat(rate.period()).isEqualTo(period);
    }

    @ParameterizedTest
    @ValueSource(strings = {"50", "0/s", "-1/s", "5/ms", "many"})
    void anythingElseStopsTheStart(String setting) {
        assertThatThrownBy(() -> Rate.of(setting)).isInstanceOf(InvalidSettingException.class);
    }
}
