package dev.memoir.server.runtime.connection;

import java.time.Duration;
import org.apache.catalina.core.StandardContext;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.support.DefaultLifecycleProcessor;
import org.springframework.stereotype.Component;

/**
 * Gives the requests in progress two seconds to end at a shutdown. Tomcat then closes their connections, and does not
 * wait long for their threads.
 */
@Component
public final class WebServerShutdown
        implements WebServerFactoryCustomizer<TomcatServletWebServerFactory>, SmartLifecycle {

    private static final Duration FOR_REQUESTS = Duration.ofSeconds(2);
    private static final Duration FOR_THREADS = Duration.ofMillis(300);

    private final ObjectProvider<DefaultLifecycleProcessor> lifecycle;
    private volatile boolean running;

    WebServerShutdown(ObjectProvider<DefaultLifecycleProcessor> lifecycle) {
        this.lifecycle = lifecycle;
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addConnectorCustomizers(connector ->
                connector.setProperty("executorTerminationTimeoutMillis", Long.toString(FOR_THREADS.toMillis())));
        factory.addContextCustomizers(context -> ((StandardContext) context).setUnloadDelay(FOR_THREADS.toMillis()));
    }

    @Override
    public void start() {
        lifecycle
                .getObject()
                .setTimeoutForShutdownPhase(
                        WebServerApplicationContext.GRACEFUL_SHUTDOWN_PHASE, FOR_REQUESTS.toMillis());
        running = true;
    }

    @Override
    public void stop() {
        running = false;
    }

    /** False from just before the web server begins to stop, so that a request can give up waiting and answer. */
    @Override
    public boolean isRunning() {
        return running;
    }
}
