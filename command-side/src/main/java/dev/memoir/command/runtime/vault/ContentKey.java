package dev.memoir.command.runtime.vault;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.command.runtime.serialization.StorageJson;
import dev.memoir.common.port.DamagedVaultException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** An AES-256-GCM key. A sealed value is a random nonce and the ciphertext, with the key's id as associated data. */
public final class ContentKey {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    /** Looking a cipher up costs more than using it on a short text. */
    private static final ThreadLocal<Cipher> CIPHERS = ThreadLocal.withInitial(ContentKey::newCipher);

    private final String id;
    private final SecretKeySpec secret;

    ContentKey(String id, byte[] secret) {
        this.id = id;
        this.secret = new SecretKeySpec(secret, "AES");
    }

    static ContentKey generate(String id) {
        return new ContentKey(id, random(KEY_BYTES));
    }

    String id() {
        return id;
    }

    byte[] secret() {
        return secret.getEncoded();
    }

    public <T> Sealed<T> seal(T value) {
        byte[] plain = StorageJson.write(value);
        byte[] envelope = Arrays.copyOf(random(NONCE_BYTES), NONCE_BYTES + plain.length + TAG_BITS / Byte.SIZE);
        try {
            cipher(Cipher.ENCRYPT_MODE, envelope).doFinal(plain, 0, plain.length, envelope, NONCE_BYTES);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK cannot encrypt with AES-GCM", e);
        }
        return new Sealed<>(id, Base64.getEncoder().encodeToString(envelope));
    }

    /** @throws DamagedVaultException if the value was sealed with another key, or has changed since */
    public <T> T open(Sealed<T> sealed, Class<T> type) {
        try {
            byte[] envelope = Base64.getDecoder().decode(sealed.data());
            byte[] plain =
                    cipher(Cipher.DECRYPT_MODE, envelope).doFinal(envelope, NONCE_BYTES, envelope.length - NONCE_BYTES);
            return StorageJson.read(plain, type);
        } catch (GeneralSecurityException | IllegalArgumentException | ProviderException e) {
            throw new DamagedVaultException("The content key " + id + " does not open an envelope that names it", e);
        }
    }

    private Cipher cipher(int mode, byte[] envelope) throws GeneralSecurityException {
        Cipher cipher = CIPHERS.get();
        cipher.init(mode, secret, new GCMParameterSpec(TAG_BITS, envelope, 0, NONCE_BYTES));
        cipher.updateAAD(id.getBytes(StandardCharsets.UTF_8));
        return cipher;
    }

    private static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JDK lacks AES-GCM", e);
        }
    }

    private static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }
}
