package dev.memoir.query.port.index;

import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.Term;
import java.util.Map;

/**
 * An entry, with both of its raw scores, whichever of them found it.
 *
 * @param cosine of the entry's best passage with the query; NaN if either has no vector
 * @param keywords the sum, over shared words, of the query's weight times the entry's
 */
public record IndexHit(String key, double cosine, double keywords, Map<Measure, Long> measures) {

    /** The value of a measure, or 0 if the entry lacks it. Two that the last release did not write have stand-ins. */
    public long measure(Measure measure) {
        Long value = measures.get(measure);
        if (value != null) {
            return value;
        }
        return switch (measure) {
            case STATED -> measure(Measure.OCCURRED);
            case WORDING -> Term.of(key).number();
            default -> 0;
        };
    }
}
