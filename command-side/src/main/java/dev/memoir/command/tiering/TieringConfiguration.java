package dev.memoir.command.tiering;

import dev.memoir.api.tiering.CoolingPolicy;
import dev.memoir.common.runtime.SettingValues;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
public class TieringConfiguration {

    /** Old deletes are erased at the same pace. */
    public static Duration sweepEvery(String setting) {
        return SettingValues.duration("MEMOIR_TIERING_SWEEP_EVERY", setting, Duration.ofHours(1));
    }

    @Bean
    TieringSettings tieringSettings(
            @Value("${memoir.tiering.warm-after:}") String warmAfter,
            @Value("${memoir.tiering.cold-after:}") String coldAfter,
            @Value("${memoir.tiering.sweep-every:}") String sweepEvery) {
        CoolingPolicy policy = new CoolingPolicy(
                SettingValues.duration("MEMOIR_TIERING_WARM_AFTER", warmAfter, CoolingPolicy.DEFAULT.warmAfter()),
                SettingValues.duration("MEMOIR_TIERING_COLD_AFTER", coldAfter, CoolingPolicy.DEFAULT.coldAfter()));
        return new TieringSettings(policy, sweepEvery(sweepEvery));
    }
}
