package dev.memoir.command.idempotency;

/** A result, with the version of the stream from which it can be made again. */
public record Outcome<V>(String stream, long version, V view) {}
