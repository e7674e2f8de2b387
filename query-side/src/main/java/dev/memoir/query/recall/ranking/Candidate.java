package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.recall.signals.Author;

/** An index hit, with the boosts that it gets from better-matching turns of its conversation. */
final class Candidate {

    /** Caps the match that a turn passes to its neighbours, so that they cannot overtake a near-exact match. */
    private static final double MAX_FROM_CONTEXT = 5;

    private static final double REPEATED = 0.8;

    private final IndexHit hit;
    private final double match;
    private final double closeness;
    private final Author author;
    private double answered;
    private double assistantsReply;
    private double usersRequest;
    private double nearby;
    private double conversation;

    /** @param withAssistant whether a named user's messages are taken to be to an assistant */
    Candidate(IndexHit hit, AnalyzedQuestion question, boolean withAssistant) {
        this.hit = hit;
        this.match = question.match(hit);
        this.closeness = question.vector().cosineOf(hit);
        Author stored = Author.of(hit);
        this.author = stored != Author.NAMED_USER ? stored : withAssistant ? Author.USER : Author.OTHER;
    }

    /** Never {@link Author#NAMED_USER}. */
    Author author() {
        return author;
    }

    IndexHit hit() {
        return hit;
    }

    double closeness() {
        return closeness;
    }

    double match() {
        return match;
    }

    /** Whether the question nearly repeats this text, in which case it is not penalised for being short or asking. */
    boolean nearlyEqualsQuestion() {
        return closeness >= REPEATED;
    }

    boolean isTurn() {
        return hit.measure(Measure.THREAD) != 0;
    }

    boolean isBetweenPeople() {
        return isTurn() && author == Author.OTHER;
    }

    void noteNext(Candidate next) {
        if (author == Author.USER && next.author == Author.ASSISTANT) {
            assistantsReply = leadOf(next);
        }
    }

    void notePrevious(Candidate previous) {
        if (author == Author.ASSISTANT && previous.author == Author.USER) {
            usersRequest = leadOf(previous);
        }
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

    double boostFromAssistantsReply() {
        return assistantsReply;
    }

    double boostFromUsersRequest() {
        return usersRequest;
    }

    double boostFromNeighbours() {
        return isBetweenPeople() ? nearby : 0;
    }

    double boostFromConversation() {
        return isBetweenPeople() ? conversation : 0;
    }

    private double leadOf(Candidate other) {
        return Math.max(0, Math.min(other.match, MAX_FROM_CONTEXT) - match);
    }
}
