package dev.memoir.server.adapter.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. It appears only on a terminal, and only after a short delay. */
final class ProgressDisplay implements AutoCloseable {
    private static final Duration DISPLAY_DELAY = Duration.ofMillis(400);
    private static final int COLUMNS = 78;
    private static final long KILOBYTE = 1000;

    private final ProgressBarBuilder builder;
    private final long showAt = System.nanoTime() + DISPLAY_DELAY.toNanos();
    private final boolean enabled = onTerminal();
    private @Nullable ProgressBar bar;

    /** @param total negative if it is not known */
    ProgressDisplay(String task, long total) {
        builder = new ProgressBarBuilder().setTaskName(task).setInitialMax(total);
    }

    /** A stream that shows how much of it has been read. */
    static InputStream reading(String task, long size, InputStream source) {
        ProgressDisplay progress = new ProgressDisplay(task, size);
        progress.builder.setUnit(" kB", KILOBYTE);
        return new FilterInputStream(source) {
            private long count;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count += Math.max(0, read);
                progress.update(count);
                return read;
            }

            @Override
            public void close() throws IOException {
                progress.close();
                super.close();
            }
        };
    }

    void update(long done) {
        if (bar == null && enabled && System.nanoTime() - showAt > 0) {
            bar = builder.setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(100)
                    .setConsumer(new ConsoleProgressBarConsumer(Terminal.stderr(), COLUMNS))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(done);
        }
    }

    /** Updates the bar and sleeps briefly, for a command that polls the server. */
    void updateAndPause(long done) throws InterruptedException {
        update(done);
        Thread.sleep(100);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher script sets this property. */
    private static boolean onTerminal() {
        return Boolean.getBoolean("memoir.terminal");
    }
}
