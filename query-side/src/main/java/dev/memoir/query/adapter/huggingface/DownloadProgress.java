package dev.memoir.query.adapter.huggingface;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows how a download is going: a bar on a terminal, and a few plain lines in a log. */
interface DownloadProgress extends AutoCloseable {

    long MEGABYTE = 1_000_000;

    void reach(long bytes);

    @Override
    default void close() {}

    /** The size is negative if unknown. */
    static DownloadProgress of(String file, long size, PrintStream out) {
        String amount = size < MEGABYTE ? "" : String.format(Locale.ROOT, " (%.1f MB)", size / (double) MEGABYTE);
        out.println("Downloading " + file + amount);
        if (size < MEGABYTE) {
            return bytes -> {};
        }
        return onTerminal() ? new Bar(size, out) : new Lines(size, out);
    }

    /** Java 22 to 24 have a console even when output is redirected, and a method, new in 22, that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    final class Bar implements DownloadProgress {

        private static final int COLUMNS = 78;

        private final ProgressBar bar;

        Bar(long size, PrintStream out) {
            bar = new ProgressBarBuilder()
                    .setInitialMax(size)
                    .setUnit(" MB", MEGABYTE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(100)
                    .setConsumer(new ConsoleProgressBarConsumer(out, COLUMNS))
                    .build();
        }

        @Override
        public void reach(long bytes) {
            bar.stepTo(bytes);
        }

        @Override
        public void close() {
            bar.close();
        }
    }

    final class Lines implements DownloadProgress {

        private final long size;
        private final PrintStream out;
        private long quartersShown;

        Lines(long size, PrintStream out) {
            this.size = size;
            this.out = out;
        }

        @Override
        public void reach(long bytes) {
            long quarters = 4 * bytes / size;
            if (quarters > quartersShown) {
                quartersShown = quarters;
                out.println("  " + 25 * quarters + "%");
            }
        }
    }
}
