package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;

/** An index hit, with the boosts that it gets from better-matching turns of its conversation. */
final class Candidate {

    /** Caps the match that a turn passes to its neighbours, so that they cannot overtake a near-exact match. */
    private static final double MAX_FROM_CONTEXT = 5;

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

    /** Whether the question nearly repeats this text, in which case it is not penalised for being short or asking. */
    boolean nearlyEqualsQuestion() {
        return hit.cosine() >= REPEATED;
    }

    boolean isTurn() {
        return hit.measure(Measure.THREAD) != 0;
    }

    void notePrevious(Candidate previous) {
        if (previous.hit.measure(Measure.ASKING) > 0) {
            answered = leadOf(previous);
        }
    }

    void noteNeighbour(Candidate other) {
        nearby = Math.max(nearby, leadOf(other));
    }

    void noteBestOfConversation(Candidate best) {
        conversation = leadOf(best);
    }

    /** How much better the question that this turn answers matches than the turn itself. */
    double boostFromQuestion() {
        return answered;
    }

    double boostFromNeighbours() {
        return nearby;
    }

    double boostFromConversation() {
        return conversation;
    }

    private double leadOf(Candidate other) {
        return Math.max(0, Math.min(other.match, MAX_FROM_CONTEXT) - match);
    }
}
