package dev.memoir.server.runtime.http;

import dev.memoir.server.runtime.error.ErrorReplies;
import dev.memoir.server.runtime.error.JsonErrorValve;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Makes Tomcat allow encoded slashes in paths, leave form bodies unparsed, and write its own errors as JSON. */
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
            // A client that sends "Expect: 100-continue" is then refused before it uploads too large a body.
            connector.setProperty("continueResponseTiming", "onRead");
        });
        factory.addContextCustomizers(new JsonErrorValve(errors)::install);
    }
}
