package dev.memoir.command.erasure;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.saga.SagaDefinition;
import dev.memoir.command.tiering.TieringConfiguration;
import dev.memoir.common.runtime.SettingValues;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class ErasureConfiguration {

    @Bean
    SagaDefinition erasureSaga(Database database) {
        return SagaDefinition.of("erasure", ErasureSaga.class, new FileScrubber(database::scrub));
    }

    @Bean
    SagaDefinition retentionSaga(
            Database database,
            @Value("${memoir.restore-window:}") String window,
            @Value("${memoir.tiering.sweep-every:}") String sweepEvery) {
        RetentionSaga.Settings settings = new RetentionSaga.Settings(
                SettingValues.duration("MEMOIR_RESTORE_WINDOW", window, Duration.ofDays(30)),
                TieringConfiguration.sweepEvery(sweepEvery));
        return SagaDefinition.of("retention", RetentionSaga.class, settings, new FileScrubber(database::scrub));
    }
}
