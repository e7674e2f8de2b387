package dev.memoir.server.transfer.values;

/** How to read a date such as 01/02/2025. */
public enum DateOrder {
    /** The day comes first. */
    DMY,
    /** The month comes first. */
    MDY
}
