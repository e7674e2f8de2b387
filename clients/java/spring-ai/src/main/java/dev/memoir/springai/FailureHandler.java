package dev.memoir.springai;

import dev.memoir.client.error.ApiException;
import dev.memoir.client.error.MemoirException;

/** Is told when Memoir fails. The call to the model goes on unless the handler throws. */
@FunctionalInterface
public interface FailureHandler {

    /** What the advisor was doing. */
    enum Step {
        CONTEXT,
        STORE
    }

    void onFailure(MemoirException failure, Step step);

    /** An outage must not stop a chat. A wrong key or parameter never heals, so it fails the call before the model is paid. */
    static void warnUnlessMisconfigured(MemoirException failure, Step step) {
        if (step == Step.CONTEXT
                && failure instanceof ApiException refusal
                && refusal.status() < 500
                && refusal.status() != 429) {
            throw failure;
        }
        String outcome =
                step == Step.CONTEXT ? "The model is called without its memory" : "An exchange may not be stored";
        System.getLogger(MemoirAdvisor.class.getName())
                .log(System.Logger.Level.WARNING, "{0}: {1}", outcome, failure.getMessage());
    }
}
