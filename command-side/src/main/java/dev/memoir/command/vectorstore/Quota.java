package dev.memoir.command.vectorstore;

import dev.memoir.api.refusal.Refusal;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** The most stores, and the most records in all of them, that one tenant may have. Null is no limit. */
@ConfigurationProperties("memoir.quota")
record Quota(@Nullable Long stores, @Nullable Long records) {

    Quota {
        if ((stores != null && stores < 0) || (records != null && records < 0)) {
            throw new IllegalArgumentException("MEMOIR_QUOTA_STORES and MEMOIR_QUOTA_RECORDS must not be negative");
        }
    }

    void checkRoomForStore(LongSupplier used) {
        check(stores, used, "stores");
    }

    void checkRoomForRecord(LongSupplier used) {
        check(records, used, "records");
    }

    private static void check(@Nullable Long most, LongSupplier used, String what) {
        if (most != null && used.getAsLong() >= most) {
            throw new Refusal.Forbidden(
                    "The tenant's quota of %s %s is used up. Delete some to make room".formatted(most, what));
        }
    }
}
