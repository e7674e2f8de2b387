package dev.memoir.query.port.store;

/** A numeric field that a user named, such as a number in metadata. A row may have several with one name. */
public record Quantity(Term name, double value) {

    public Quantity {
        value += 0.0; // Makes -0 into 0, which some stores sort apart.
    }
}
