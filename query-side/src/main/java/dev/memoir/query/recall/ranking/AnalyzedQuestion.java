package dev.memoir.query.recall.ranking;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.index.IndexHit;
import java.util.Set;

/**
 * A question, as read against the memories in scope.
 *
 * @param speakers the ids of its words that are a speaker's name in the memories searched
 * @param keywordSpread the standard deviation of keyword scores there
 * @param past whether it is put to the memories as they once stood
 */
record AnalyzedQuestion(
        Calibration calibration,
        double keywordSpread,
        Set<Integer> speakers,
        QuestionTimes times,
        boolean asksWhen,
        boolean past) {

    /** A hit's own match, in standard deviations above an unrelated text. */
    double match(IndexHit hit) {
        return Signal.MEANING.weight() * meaning(hit) + Signal.KEYWORDS.weight() * keywords(hit);
    }

    double meaning(IndexHit hit) {
        double spread = (calibration.answering() - calibration.unrelated()) * 2 / 3;
        return Double.isNaN(hit.cosine()) ? 0 : (hit.cosine() - calibration.unrelated()) / spread;
    }

    double keywords(IndexHit hit) {
        return hit.keywords() / keywordSpread;
    }
}
