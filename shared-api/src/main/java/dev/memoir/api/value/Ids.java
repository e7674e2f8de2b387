package dev.memoir.api.value;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Makes random ids, prefixed by what they name. */
public final class Ids {

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int RANDOM_BYTES = 12;

    private Ids() {}

    public static String tenant() {
        return next("tenant");
    }

    public static String key() {
        return next("key");
    }

    public static String agent() {
        return next("agent");
    }

    public static String collection() {
        return next("col");
    }

    public static String memory() {
        return next("mem");
    }

    public static String compactionJob() {
        return next("cjob");
    }

    public static String extraction() {
        return next("xjob");
    }

    public static String conversation() {
        return next("conv");
    }

    public static String erasure() {
        return next("erasure");
    }

    public static String webhook() {
        return next("webhook");
    }

    public static String store() {
        return next("store");
    }

    public static String record() {
        return next("rec");
    }

    public static String next(String prefix) {
        byte[] bytes = new byte[RANDOM_BYTES];
        RANDOM.nextBytes(bytes);
        return prefix + "_" + HexFormat.of().formatHex(bytes);
    }
}
