package dev.memoir.server.runtime.http;

import dev.memoir.server.runtime.error.ErrorReplies;
import dev.memoir.server.runtime.error.JsonErrorValve;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Lets any text through in a path, leaves bodies to the routes, and makes Tomcat's own errors JSON. */
@Component
final class TomcatCustomizer implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final ErrorReplies errors;

    TomcatCustomizer(ErrorReplies errors) {
        this.errors = errors;
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addConnectorCustomizers(connector -> {
            connector.setEncodedSolidusHandling("passthrough");
            connector.setEncodedReverseSolidusHandling("passthrough");
            connector.setParseBodyMethods("");
            // A client that asks first is refused before it uploads a body that is too large.
            connector.setProperty("continueResponseTiming", "onRead");
        });
        factory.addContextCustomizers(new JsonErrorValve(errors)::install);
    }
}
