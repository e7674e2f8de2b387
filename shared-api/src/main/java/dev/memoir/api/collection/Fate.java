package dev.memoir.api.collection;

/** What becomes of the memories in a collection that is deleted. */
public enum Fate {
    UNASSIGNED,
    REASSIGNED,
    DELETED
}
