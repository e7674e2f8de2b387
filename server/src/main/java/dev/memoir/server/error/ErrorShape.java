package dev.memoir.server.error;

/** How one API writes its errors. Each is a bean; the first by {@code @Order} that covers a path answers for it. */
public interface ErrorShape {

    /** @param path as it was sent, still percent-encoded; empty if the request was too broken to have one */
    boolean covers(String path);

    /** What is written as JSON. */
    Object body(Problem problem);

    default int status(Problem problem) {
        return problem.status();
    }
}
