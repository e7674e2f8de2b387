package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.index.IndexHit;
import dev.memoir.query.port.index.IndexQuery;

/**
 * A question, as read against the memories in scope.
 *
 * @param past whether it is put to the memories as they once stood
 */
record AnalyzedQuestion(
        Calibration calibration,
        QuestionVector vector,
        QuestionKeywords keywords,
        QuestionTimes times,
        QuestionKind kind,
        boolean past) {

    IndexQuery query() {
        return new IndexQuery(vector.vector(), keywords.weights());
    }

    /** How well a hit's own text matches. */
    double match(IndexHit hit) {
        return Signal.MEANING.weight() * meaning(hit) + Signal.KEYWORDS.weight() * keywords(hit);
    }

    /** About how many standard deviations its cosine is above that of unrelated text. */
    double meaning(IndexHit hit) {
        double spread = (calibration.answering() - calibration.unrelated()) * 2 / 3;
        return Double.isNaN(hit.cosine()) ? 0 : (vector.cosineOf(hit) - calibration.unrelated()) / spread;
    }

    double keywords(IndexHit hit) {
        return hit.keywords() / keywords.norm();
    }
}
