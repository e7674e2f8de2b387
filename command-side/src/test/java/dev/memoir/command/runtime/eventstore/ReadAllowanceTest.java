package dev.memoir.command.runtime.eventstore;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.sealing.Sealed;
import org.junit.jupiter.api.Test;

class ReadAllowanceTest {
    @Test
    void itRefusesTheItemThatPassesTheLimitAndNamesThat() {
        ReadAllowance allowance = new ReadAllowance(2 << 20);
        Sealed<String> megabyte = new Sealed<>("key", "x".repeat(1 << 20));
        allowance.take(megabyte);
        allowance.take(megabyte);

        assertThatThrownBy(() -> allowance.take(new Sealed<>("key", "x")))
                .isInstanceOf(Refusal.TooLarge.class)
                .hasMessageContaining("2 MB");
    }
}
