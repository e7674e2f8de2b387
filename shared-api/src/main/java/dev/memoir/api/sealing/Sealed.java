package dev.memoir.api.sealing;

/**
 * A value encrypted under a content key. Once that key is erased, nobody can read the value again.
 *
 * @param key the id of the content key in the vault
 * @param data the nonce and the ciphertext, in Base64
 * @param <T> the type of the value inside, which is a storage format like the event around it
 */
@SuppressWarnings("UnusedTypeParameter") // It lets the compiler check what a sealed value is opened as.
public record Sealed<T>(String key, String data) {}
