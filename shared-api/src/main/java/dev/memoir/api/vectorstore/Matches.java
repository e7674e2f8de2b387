package dev.memoir.api.vectorstore;

import java.util.List;

/** The records that a search found, nearest first. */
public record Matches(List<Match> items) {

    /** @param similarity the plain cosine */
    public record Match(RecordView record, double similarity) {}
}
