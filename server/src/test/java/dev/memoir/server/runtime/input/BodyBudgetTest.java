package dev.memoir.server.runtime.input;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Limits;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BodyBudgetTest {

    @Test
    void aSmallHeapHoldsOneFullBodyAtATime() {
        BodyBudget budget = new BodyBudget(512L * Limits.KB * Limits.KB, Duration.ZERO);
        Runnable release = budget.reserve(Limits.BODY_BYTES);

        assertThatExceptionOfType(Refusal.Unavailable.class).isThrownBy(() -> budget.reserve(1));
        release.run();
        assertThatNoException().isThrownBy(() -> budget.reserve(Limits.BODY_BYTES));
    }
}
