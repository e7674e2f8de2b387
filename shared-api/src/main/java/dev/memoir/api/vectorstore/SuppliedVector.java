package dev.memoir.api.vectorstore;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.api.value.Check;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Limits;
import java.util.Arrays;

/**
 * A vector from the caller's own model, kept as text so that each number comes back with the digits that were sent.
 *
 * @param json an array of numbers, without white space
 */
public record SuppliedVector(JsonText json) {

    public static final int MAX_DIMENSIONS = 4096;
    public static final int MAX_BYTES = 256 * Limits.KB;

    private static final String FIELD = "embedding";
    private static final int PREVIEW = 8;

    public void check() {
        Check.text(FIELD, json.text(), MAX_BYTES);
        direction();
    }

    public int dimension() {
        return 1 + (int) json.text().chars().filter(c -> c == ',').count();
    }

    public void requireDimension(int ofStore) {
        if (dimension() != ofStore) {
            throw invalid("has %s dimensions, but this store's vectors have %s".formatted(dimension(), ofStore));
        }
    }

    /** The first few numbers. */
    public JsonText preview() {
        String[] parts = json.text().split(",", PREVIEW + 1);
        return parts.length <= PREVIEW ? json : new JsonText(String.join(",", Arrays.copyOf(parts, PREVIEW)) + "]");
    }

    /** The vector scaled to length 1, which is all that a cosine needs. */
    public float[] direction() {
        double[] numbers = numbers();
        // Dividing by the largest first keeps the squares from overflowing or vanishing.
        double largest = Arrays.stream(numbers).map(Math::abs).max().orElseThrow();
        if (!Double.isFinite(largest)) {
            throw invalid("must hold only finite numbers");
        }
        if (largest == 0) {
            throw invalid("must not be all zeros, which have no direction to compare");
        }
        double length = Math.sqrt(Arrays.stream(numbers)
                .map(number -> (number / largest) * (number / largest))
                .sum());
        float[] unit = new float[numbers.length];
        for (int i = 0; i < unit.length; i++) {
            unit[i] = (float) (numbers[i] / largest / length);
        }
        return unit;
    }

    private double[] numbers() {
        String text = json.text();
        if (!text.startsWith("[")) {
            throw invalid("must be an array of numbers");
        }
        if (text.equals("[]")) {
            throw invalid("must not be empty");
        }
        String[] items = text.substring(1, text.length() - 1).split(",", -1);
        double[] numbers;
        try {
            // The text is well-formed JSON, so whatever is not a number has a quote, a bracket or a word in it.
            numbers = Arrays.stream(items).mapToDouble(Double::parseDouble).toArray();
        } catch (NumberFormatException e) {
            throw invalid("must be an array of numbers");
        }
        if (numbers.length > MAX_DIMENSIONS) {
            throw invalid("has %s dimensions, and the limit is %s".formatted(numbers.length, MAX_DIMENSIONS));
        }
        return numbers;
    }

    private static Refusal invalid(String fault) {
        return new Refusal.Invalid(FIELD, FIELD + " " + fault);
    }
}
