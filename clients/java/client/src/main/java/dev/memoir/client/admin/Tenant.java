package dev.memoir.client.admin;

import java.time.Instant;

/** A new tenant with its first admin key, which the server shows only once. */
public record Tenant(String id, String name, Instant createdAt, String apiKey) {

    /** Leaves out the key. */
    @Override
    public String toString() {
        return "Tenant[id=" + id + ", name=" + name + "]";
    }
}
