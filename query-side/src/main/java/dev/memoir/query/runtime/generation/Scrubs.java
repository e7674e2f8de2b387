package dev.memoir.query.runtime.generation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadFactory;
import java.util.function.BooleanSupplier;
import org.axonframework.common.AxonThreadFactory;

/** A small scrub mostly waits for the disk to sync, so the stores are scrubbed at the same time. */
final class Scrubs {
    private static final ThreadFactory THREADS = new AxonThreadFactory("scrub");

    private Scrubs() {}

    /** Returns whether all succeeded. It waits for all, even if one fails, since their stores may be closed next. */
    static boolean runTogether(List<BooleanSupplier> scrubs) {
        List<CompletableFuture<Boolean>> running = scrubs.stream()
                .map(scrub -> CompletableFuture.supplyAsync(
                        scrub::getAsBoolean, task -> THREADS.newThread(task).start()))
                .toList();
        try {
            CompletableFuture.allOf(running.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
        return running.stream().allMatch(CompletableFuture::join);
    }
}
