package dev.memoir.api.memory;

/** Who said a message: a person, or the assistant. */
public enum Role {
    USER,
    ASSISTANT
}
