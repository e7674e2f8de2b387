package dev.memoir.api.extraction;

import dev.memoir.api.compaction.JobStatus;

/** A job that has just been queued. */
public record ExtractionTicket(String id, JobStatus status) {

    public static ExtractionTicket of(String id) {
        return new ExtractionTicket(id, JobStatus.PENDING);
    }
}
