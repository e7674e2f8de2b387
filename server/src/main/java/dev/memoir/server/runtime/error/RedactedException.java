package dev.memoir.server.runtime.error;

import java.nio.file.FileSystemException;
import java.sql.SQLException;

/** A copy of an exception that is safe to log. It keeps types and stack traces, but no messages with users' text. */
public final class RedactedException extends RuntimeException {

    private static final int MAX_CAUSES = 16;

    public RedactedException(Throwable failure) {
        this(failure, MAX_CAUSES);
    }

    private RedactedException(Throwable failure, int causes) {
        super(
                describe(failure),
                failure.getCause() == null || causes == 0
                        ? null
                        : new RedactedException(failure.getCause(), causes - 1));
        setStackTrace(failure.getStackTrace());
    }

    private static String describe(Throwable failure) {
        String type = failure.getClass().getName();
        if (failure instanceof SQLException sql) {
            return type + ": state " + sql.getSQLState() + ", code " + sql.getErrorCode();
        }
        boolean aboutTheMachine = failure instanceof FileSystemException || failure instanceof VirtualMachineError;
        return aboutTheMachine ? type + ": " + failure.getMessage() : type;
    }
}
