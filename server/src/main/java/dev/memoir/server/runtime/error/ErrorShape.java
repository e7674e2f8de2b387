package dev.memoir.server.runtime.error;

import java.util.List;

/** One API's format for errors. Each is a bean, and the first by {@code @Order} that covers a path is used. */
public interface ErrorShape {
    static ErrorShape covering(String path, List<ErrorShape> shapes) {
        return shapes.stream().filter(each -> each.covers(path)).findFirst().orElseThrow();
    }

    /** @param path as it was sent, still percent-encoded; empty if the request was too broken to have one */
    boolean covers(String path);

    /** Returns the object that is written as the JSON body. */
    Object body(Problem problem);

    default int status(Problem problem) {
        return problem.status();
    }
}
