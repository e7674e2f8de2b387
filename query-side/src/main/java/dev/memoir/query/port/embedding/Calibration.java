package dev.memoir.query.port.embedding;

/**
 * Maps one model's cosines to the scale that all models share: 1 for the same text, 0.7 where answers typically begin,
 * and 0.3 where unrelated text typically ends. The function is linear between these points.
 *
 * @param floor the cosine that maps to 0
 * @param unrelated the cosine that maps to 0.3
 * @param answering the cosine that maps to 0.7
 */
public record Calibration(double floor, double unrelated, double answering) {

    private static final double UNRELATED = 0.3;
    private static final double ANSWERING = 0.7;

    /** Rounding in the vectors keeps the cosine of a text with itself just short of 1. */
    private static final double SAME = 0.9999;

    public Calibration {
        if (!(floor < unrelated && unrelated < answering && answering < SAME)) {
            throw new IllegalArgumentException("A calibration's cosines must rise, and stay below 1");
        }
    }

    public double similarity(double cosine) {
        if (cosine >= answering) {
            return Math.min(1, ANSWERING + (1 - ANSWERING) * (cosine - answering) / (SAME - answering));
        }
        if (cosine >= unrelated) {
            return UNRELATED + (ANSWERING - UNRELATED) * (cosine - unrelated) / (answering - unrelated);
        }
        return Math.max(0, UNRELATED * (cosine - floor) / (unrelated - floor));
    }
}
