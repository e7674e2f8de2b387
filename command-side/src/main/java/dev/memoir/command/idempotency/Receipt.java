package dev.memoir.command.idempotency;

import java.util.List;

/** What is kept of a result: generated ids and numbers, never what a user wrote. It is a storage format. */
record Receipt(List<Version> versions, int count) {

    record Version(String stream, long version) {}
}
