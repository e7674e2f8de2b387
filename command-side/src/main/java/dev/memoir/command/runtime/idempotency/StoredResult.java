package dev.memoir.command.runtime.idempotency;

import java.util.List;

/** What is kept of a result: generated ids and numbers, never what a user wrote. It is a storage format. */
record StoredResult(List<Version> versions, int count) {

    record Version(String stream, long version) {}
}
