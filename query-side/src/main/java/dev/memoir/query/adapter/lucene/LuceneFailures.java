package dev.memoir.query.adapter.lucene;

import dev.memoir.api.refusal.Refusal;
import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.springframework.core.NestedExceptionUtils;

/** Puts a failure of Lucene into words for a caller. */
final class LuceneFailures {
    private LuceneFailures() {}

    /** Every caller may get the message, so it names no path. */
    static Refusal.Unavailable unavailable(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        String reason;
        if (cause instanceof OutOfMemoryError) {
            reason = "the heap ran out. If that goes on, raise it with JAVA_OPTS=-Xmx";
        } else if (cause instanceof CorruptIndexException) {
            reason = "its files are damaged. It is rebuilt from the log";
        } else if (cause instanceof IOException) {
            reason = "its files cannot be read or written. Check the data folder's free space and permissions";
        } else {
            reason = "it is closed. The server's log says why";
        }
        return new Refusal.Unavailable("A read store cannot be used just now, because " + reason);
    }
}
