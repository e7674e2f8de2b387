package dev.memoir.query.ranking;

import dev.memoir.query.dates.Period;
import dev.memoir.query.embedding.Calibration;
import dev.memoir.query.index.Hit;
import java.util.List;
import java.util.Set;

/**
 * A question, as read against the memories in scope.
 *
 * @param speakers the words in it that name someone who speaks there
 * @param keywordSpread the standard deviation of keyword scores there
 * @param past whether it is put to the memories as they once stood
 */
record Question(
        Calibration calibration,
        double keywordSpread,
        Set<Integer> speakers,
        List<Period> periods,
        boolean asksWhen,
        boolean past) {

    /** A hit's own match, in standard deviations above an unrelated text. */
    double match(Hit hit) {
        return Signal.MEANING.weight() * meaning(hit) + Signal.KEYWORDS.weight() * keywords(hit);
    }

    double meaning(Hit hit) {
        double spread = (calibration.answering() - calibration.unrelated()) * 2 / 3;
        return Double.isNaN(hit.cosine()) ? 0 : (hit.cosine() - calibration.unrelated()) / spread;
    }

    double keywords(Hit hit) {
        return hit.keywords() / keywordSpread;
    }
}
