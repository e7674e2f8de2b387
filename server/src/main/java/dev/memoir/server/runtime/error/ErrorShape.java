package dev.memoir.server.runtime.error;

import java.util.List;

/** How one API writes its errors. Each is a bean; the first by {@code @Order} that covers a path answers for it. */
public interface ErrorShape {
    static ErrorShape covering(String path, List<ErrorShape> shapes) {
        return shapes.stream().filter(each -> each.covers(path)).findFirst().orElseThrow();
    }

    /** @param path as it was sent, still percent-encoded; empty if the request was too broken to have one */
    boolean covers(String path);

    /** What is written as JSON. */
    Object body(Problem problem);

    default int status(Problem problem) {
        return problem.status();
    }
}
