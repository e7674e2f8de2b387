package dev.memoir.query.port.embedding;

/**
 * Maps one model's cosines to the scale that all models share: 1 for the same text, 0.7 where answers typically begin,
 * and 0.3 where unrelated text typically ends. The function is linear between these points.
 *
 * @param floor the cosine that maps to 0
 * @param unrelated the cosine that maps to 0.3
 * @param answering the cosine that maps to 0.7. It is 1 or more for text that the model cannot read, where no cosine
 *     marks an answer. 0.7 is then halfway from {@code unrelated} to the same text
 */
public record Calibration(double floor, double unrelated, double answering) {

    private static final double UNRELATED = 0.3;
    private static final double ANSWERING = 0.7;

    /** Rounding in the vectors keeps the cosine of a text with itself just short of 1. */
    public static final double SAME = 0.9999;

    public Calibration {
        if (!(floor < unrelated && unrelated < answering)) {
            throw new IllegalArgumentException("A calibration's cosines must rise");
        }
    }

    /** Whether some cosine short of the same text's marks an answer. */
    public boolean tellsAnswers() {
        return answering < SAME;
    }

    public double similarity(double cosine) {
        if (cosine < unrelated) {
            return Math.max(0, UNRELATED * (cosine - floor) / (unrelated - floor));
        }
        double high = tellsAnswers() ? answering : (unrelated + SAME) / 2;
        return cosine < high
                ? UNRELATED + (ANSWERING - UNRELATED) * (cosine - unrelated) / (high - unrelated)
                : Math.min(1, ANSWERING + (1 - ANSWERING) * (cosine - high) / (SAME - high));
    }

    /** Also gives the same text 1 where the model has one vector for all texts, as it lacks their letters. */
    public double similarity(double cosine, boolean sameText) {
        return sameText && cosine >= SAME ? 1 : similarity(cosine);
    }
}
