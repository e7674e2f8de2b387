package dev.memoir.api.refusal;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request that was turned down, and changed nothing. The message is for the caller. It may quote the caller's text,
 * so it is never logged.
 */
public abstract sealed class Refusal extends RuntimeException {

    private final String code;
    private final @Nullable String field;

    private Refusal(String code, String message) {
        this(code, null, message);
    }

    private Refusal(String code, @Nullable String field, String message) {
        super(message, null, false, false);
        this.code = code;
        this.field = field;
    }

    /** Finds a refusal among a failure's causes. */
    public static Optional<Refusal> behind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(Refusal.class::isInstance)
                .map(Refusal.class::cast)
                .findFirst();
    }

    /** A stable name for the kind of refusal. */
    public String code() {
        return code;
    }

    /** The field at fault, if one is. */
    public @Nullable String field() {
        return field;
    }

    /** The same refusal as seen from an enclosing field, such as {@code memories[3]}. */
    public Refusal under(String parent) {
        return this;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** A value is missing, malformed, or past a limit on counts or nesting. */
    public static final class Invalid extends Refusal {

        public Invalid(@Nullable String field, String message) {
            super("VALIDATION_ERROR", field, message);
        }

        @Override
        public Refusal under(String parent) {
            return new Invalid(path(parent, field()), parent + ": " + getMessage());
        }
    }

    /** A value is past a limit in bytes. */
    public static final class TooLarge extends Refusal {

        public TooLarge(@Nullable String field, String message) {
            super("TOO_LARGE", field, message);
        }

        @Override
        public Refusal under(String parent) {
            return new TooLarge(path(parent, field()), parent + ": " + getMessage());
        }
    }

    /** The caller has no valid key. */
    public static final class Unauthorized extends Refusal {
        public Unauthorized(String message) {
            super("UNAUTHORIZED", message);
        }
    }

    /** The caller's key does not allow this. */
    public static final class Forbidden extends Refusal {
        public Forbidden(String message) {
            super("FORBIDDEN", message);
        }
    }

    /** A key that is bound to one agent named another. */
    public static final class CrossAgent extends Refusal {
        private final String caller;
        private final String owner;

        public CrossAgent(String caller, String owner) {
            super("FORBIDDEN", "Cross-agent memory access denied");
            this.caller = caller;
            this.owner = owner;
        }

        public String caller() {
            return caller;
        }

        public String owner() {
            return owner;
        }
    }

    /** The thing does not exist, or the caller may not see it. */
    public static final class NotFound extends Refusal {
        public NotFound(String message) {
            super("NOT_FOUND", message);
        }

        public static NotFound of(String kind, String id) {
            return new NotFound("%s '%s' not found".formatted(kind, id));
        }
    }

    /** The request contradicts what is stored, or lost a race. */
    public static final class Conflict extends Refusal {
        public Conflict(String message) {
            super("CONFLICT", message);
        }
    }

    /** The version that the caller expected is not the present one. */
    public static final class Stale extends Refusal {
        public Stale(String message) {
            super("PRECONDITION_FAILED", message);
        }
    }

    /** A store or a provider that the request needs cannot answer now. Trying again later is safe. */
    public static final class Unavailable extends Refusal {
        public Unavailable(String message) {
            super("UNAVAILABLE", message);
        }
    }

    private static String path(String parent, @Nullable String field) {
        return field == null ? parent : parent + "." + field;
    }
}
