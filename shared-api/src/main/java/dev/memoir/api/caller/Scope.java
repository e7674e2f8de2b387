package dev.memoir.api.caller;

/** What a key may do. Each scope includes those before it. */
public enum Scope {
    READ,
    WRITE,
    ADMIN,
    /** The operator's key, which is admin of the default tenant. No request can issue one. */
    ROOT
}
