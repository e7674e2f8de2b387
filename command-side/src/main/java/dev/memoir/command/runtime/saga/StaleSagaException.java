package dev.memoir.command.runtime.saga;

/** A handler worked from a saga or a deadline that has changed since. Nothing of its own is kept. */
final class StaleSagaException extends RuntimeException {
    StaleSagaException() {
        super("The saga changed while this handler ran", null, false, false);
    }
}
