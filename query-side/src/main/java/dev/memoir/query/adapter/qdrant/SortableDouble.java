package dev.memoir.query.adapter.qdrant;

import org.apache.lucene.util.NumericUtils;

/**
 * A double as two small whole numbers that sort as it does. Qdrant keeps payloads as JSON text, from which a double may
 * come back one step off, and "greater than" differs from "at least" by just that step.
 */
record SortableDouble(long high, long low) {
    static SortableDouble of(double value) {
        long sortable = NumericUtils.doubleToSortableLong(value + 0.0);
        return new SortableDouble(sortable >> Integer.SIZE, sortable & 0xFFFF_FFFFL);
    }

    double value() {
        return NumericUtils.sortableLongToDouble((high << Integer.SIZE) | low);
    }
}
