package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;

/** A hit, with the best matches among the turns around it. Until one is found, each is the hit's own. */
final class Candidate {

    /** A turn that repeats the question nearly word for word must not be overtaken by the turns around it. */
    private static final double MOST_LENT = 5;

    private static final double REPEATED = 0.8;

    private final IndexHit hit;
    private final double match;
    private double answered;
    private double nearby;
    private double conversation;

    Candidate(IndexHit hit, double match) {
        this.hit = hit;
        this.match = match;
    }

    IndexHit hit() {
        return hit;
    }

    double match() {
        return match;
    }

    /** Whether the question all but repeats it, in which case it is wanted whatever its form. */
    boolean isRepeated() {
        return hit.cosine() >= REPEATED;
    }

    boolean isTurn() {
        return hit.measure(Measure.THREAD) != 0;
    }

    void follows(Candidate previous) {
        if (previous.hit.measure(Measure.ASKING) > 0) {
            answered = leadOf(previous);
        }
    }

    void standsNear(Candidate other) {
        nearby = Math.max(nearby, leadOf(other));
    }

    void sharesConversationWith(Candidate best) {
        conversation = leadOf(best);
    }

    /** How much better the question that this turn answers matches than the turn itself. */
    double leadOfAnswered() {
        return answered;
    }

    double leadOfNearby() {
        return nearby;
    }

    double leadOfConversation() {
        return conversation;
    }

    private double leadOf(Candidate other) {
        return Math.max(0, Math.min(other.match, MOST_LENT) - match);
    }
}
