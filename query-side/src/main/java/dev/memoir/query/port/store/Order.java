package dev.memoir.query.port.store;

/** An order by an indexed measure, which every row that is sorted has. Rows that tie keep one order on every read. */
public record Order(Measure measure, boolean descending) {

    public static final Order NEWEST_FIRST = new Order(Measure.CREATED, true);
    public static final Order OLDEST_FIRST = new Order(Measure.CREATED, false);
}
