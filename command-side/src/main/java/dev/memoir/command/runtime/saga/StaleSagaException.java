package dev.memoir.command.runtime.saga;

/** The saga or its deadline changed while a handler ran. The handler's changes are rolled back, and it runs again. */
final class StaleSagaException extends RuntimeException {
    StaleSagaException() {
        super("The saga changed while this handler ran", null, false, false);
    }
}
