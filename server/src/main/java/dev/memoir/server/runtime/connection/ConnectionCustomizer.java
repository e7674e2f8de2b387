package dev.memoir.server.runtime.connection;

import java.time.Duration;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Puts the limits on slow clients into Tomcat. */
@Component
record ConnectionCustomizer(
        @Value("${server.tomcat.connection-timeout}") Duration timeout,
        @Value("${server.tomcat.max-swallow-size}") DataSize mostSkipped,
        @Value("${server.tomcat.threads.max}") int threads)
        implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.setProtocol(HeaderLimitingProtocol.class.getName());
        factory.addEngineValves(new SlowClientValve(timeout, mostSkipped.toBytes(), Math.max(2, threads / 10)));
    }
}
