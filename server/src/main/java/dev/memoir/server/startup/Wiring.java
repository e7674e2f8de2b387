package dev.memoir.server.startup;

import dev.memoir.api.value.RisingClock;
import dev.memoir.command.CommandSide;
import dev.memoir.query.QuerySide;
import java.time.InstantSource;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The whole application: the two sides, and the server's own packages. */
@SpringBootApplication(scanBasePackages = "dev.memoir.server", proxyBeanMethods = false)
@Import({CommandSide.class, QuerySide.class})
class Wiring {

    @Bean
    InstantSource clock() {
        return new RisingClock(InstantSource.system());
    }
}
