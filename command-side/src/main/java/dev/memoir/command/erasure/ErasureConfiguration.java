package dev.memoir.command.erasure;

import dev.memoir.command.runtime.database.Database;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.tiering.TieringConfiguration;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.runtime.SettingValues;
import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class ErasureConfiguration {

    @Bean
    FileScrubber fileScrubber(EventLog log, Database database) {
        return new FileScrubber(log::head, database::scrub);
    }

    @Bean
    ErasureProgress.Reader erasureProgress(EventStreams streams) {
        return erasures -> ErasureProgress.of(erasures, streams);
    }

    @Bean
    RetentionSaga.Settings retentionSettings(
            @Value("${memoir.restore-window:}") String window,
            @Value("${memoir.tiering.sweep-every:}") String sweepEvery) {
        return new RetentionSaga.Settings(
                SettingValues.duration("MEMOIR_RESTORE_WINDOW", window, Duration.ofDays(30)),
                TieringConfiguration.sweepEvery(sweepEvery));
    }
}
