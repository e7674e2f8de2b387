package dev.memoir.common.port;

import dev.memoir.api.sealing.Sealed;
import java.util.Optional;
import java.util.Set;

/** Decrypts {@link Sealed} values with the content keys in the vault. */
public interface Unsealer {

    /**
     * Returns the value inside, or nothing if its key was erased.
     *
     * @throws DamagedVaultException if the key is missing although it was never erased, or does not fit
     */
    <T> Optional<T> open(Sealed<T> sealed, Class<T> type);

    /** Loads content keys that are about to be used, in one query. It ignores those that are missing. */
    default void prefetch(Set<String> keys) {}

    /** Whether the content key with this id was erased. */
    boolean erased(String key);
}
