package dev.memoir.server.runtime.error;

import java.util.Arrays;
import org.apache.catalina.Context;
import org.apache.catalina.Pipeline;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;

/** Answers the requests that Tomcat turns down before any filter sees them, in place of its HTML page. */
public final class JsonErrorValve extends ErrorReportValve {

    private final ErrorReplies replies;

    public JsonErrorValve(ErrorReplies replies) {
        this.replies = replies;
    }

    public void install(Context context) {
        StandardHost host = (StandardHost) context.getParent();
        Pipeline pipeline = host.getPipeline();
        Arrays.stream(pipeline.getValves())
                .filter(ErrorReportValve.class::isInstance)
                .forEach(pipeline::removeValve);
        pipeline.addValve(this);
        host.setErrorReportValveClass(JsonErrorValve.class.getName());
    }

    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        if (response.getStatus() >= 400 && response.getContentWritten() == 0 && response.setErrorReported()) {
            replies.write(request, response, Problem.of(response.getStatus()));
        }
    }
}
