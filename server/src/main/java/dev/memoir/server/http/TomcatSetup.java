package dev.memoir.server.http;

import dev.memoir.server.error.ErrorReplies;
import dev.memoir.server.error.JsonErrorValve;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Lets any text through in a path, leaves bodies to the routes, and makes Tomcat's own errors JSON. */
@Component
final class TomcatSetup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final ErrorReplies errors;

    TomcatSetup(ErrorReplies errors) {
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
