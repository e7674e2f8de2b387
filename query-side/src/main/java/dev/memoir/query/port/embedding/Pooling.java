package dev.memoir.query.port.embedding;

/** How the vectors of a passage's tokens become one. */
public enum Pooling {
    /** Their mean. */
    MEAN,
    /** The first token's. */
    CLS
}
