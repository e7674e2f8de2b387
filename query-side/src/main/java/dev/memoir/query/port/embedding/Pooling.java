package dev.memoir.query.port.embedding;

/** How the vectors of a passage's tokens become one. */
public enum Pooling {
    /** The mean of all tokens' vectors. */
    MEAN,
    /** The first token's vector. */
    CLS
}
