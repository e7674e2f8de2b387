package dev.memoir.query.config;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.EmbeddingException;

/** One model's cosines between questions and their answers, and between questions and unrelated memories. */
final class CalibrationCosines {

    /** If the two groups overlap, the cosines for 0.3 and 0.7 stay this share of the medians' gap apart. */
    private static final double MIN_MARGIN = 0.2;

    final double[] answering;
    final double[] unrelated;

    /** Both arrays are in ascending order. */
    CalibrationCosines(double[] answering, double[] unrelated) {
        this.answering = answering;
        this.unrelated = unrelated;
    }

    /** The quantiles are those at which the default model, measured so, comes close to its built-in calibration. */
    Calibration calibration() {
        double floor = quantile(unrelated, 0.15);
        double low = quantile(unrelated, 0.95);
        double gap = quantile(answering, 0.5) - quantile(unrelated, 0.5);
        double high = Math.max(quantile(answering, 0.1), low + MIN_MARGIN * gap);
        if (!(floor < low && low < high && high < Calibration.SAME)) {
            throw new EmbeddingException("It does not tell answers from unrelated text.", null);
        }
        return new Calibration(floor, low, high);
    }

    private static double quantile(double[] sorted, double share) {
        return sorted[(int) (share * sorted.length)];
    }
}
