package dev.memoir.command.saga;

/** A handler worked from a saga or a deadline that has changed since. Nothing of its own is kept. */
final class Overtaken extends RuntimeException {
    Overtaken() {
        super("The saga changed while this handler ran", null, false, false);
    }
}
