package dev.memoir.server.startup;

import dev.memoir.api.value.MonotonicClock;
import dev.memoir.command.CommandSideConfiguration;
import dev.memoir.query.QuerySideConfiguration;
import java.time.InstantSource;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The Spring Boot application: the command side, the query side and the server's own packages. */
@SpringBootApplication(scanBasePackages = "dev.memoir.server", proxyBeanMethods = false)
@Import({CommandSideConfiguration.class, QuerySideConfiguration.class})
class MemoirApplication {

    @Bean
    InstantSource clock() {
        return new MonotonicClock(InstantSource.system());
    }
}
