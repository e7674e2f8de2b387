package dev.memoir.command.runtime.idempotency;

/** A result, with the version of the stream from which it can be made again. */
public record VersionedResult<V>(String stream, long version, V view) {}
