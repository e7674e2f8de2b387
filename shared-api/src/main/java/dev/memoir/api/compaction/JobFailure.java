package dev.memoir.api.compaction;

/** Why a job could not finish. What it had merged until then stands, and can be undone. */
public enum JobFailure {
    COLLECTION_DELETED("The collection was deleted while the job ran"),
    UNAVAILABLE(
            "A store or the embedding provider was unavailable for several minutes. Start a new job once it is back"),
    INTERNAL("The same step failed again and again. The server's log has the details");

    private final String reason;

    JobFailure(String reason) {
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
