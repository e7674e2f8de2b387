package dev.memoir.query.port.store;

/** A number under a name that a user chose. A row may have several under one name. */
public record Quantity(Term name, double value) {

    public Quantity {
        value += 0.0; // Makes -0 into 0, which some stores sort apart.
    }
}
