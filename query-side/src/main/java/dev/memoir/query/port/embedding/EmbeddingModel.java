package dev.memoir.query.port.embedding;

/**
 * An embedding model.
 *
 * @param name for people, as the operator gave it
 * @param fingerprint 16 hex digits that differ whenever the vectors would
 * @param dimension the length of its vectors
 * @param calibration puts its cosines on the common scale
 */
public record EmbeddingModel(String name, String fingerprint, int dimension, Calibration calibration) {}
