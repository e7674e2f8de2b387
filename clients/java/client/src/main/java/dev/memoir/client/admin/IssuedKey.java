package dev.memoir.client.admin;

import com.fasterxml.jackson.annotation.JsonUnwrapped;

/** A new key with its secret, which the server shows only once. */
public record IssuedKey(@JsonUnwrapped Key key, String apiKey) {

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return key.toString();
    }
}
