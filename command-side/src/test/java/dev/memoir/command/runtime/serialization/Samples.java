package dev.memoir.command.runtime.serialization;

import dev.memoir.api.collection.TieringConfig;
import dev.memoir.api.erasure.Target;
import dev.memoir.api.memory.Condition;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.vectorstore.StoreName;
import dev.memoir.api.vectorstore.SuppliedVector;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;

/** Makes a value of any message type, with every field filled in. */
final class Samples {

    private static final Map<Class<?>, Object> SIMPLE = Map.of(
            int.class,
            1,
            long.class,
            2L,
            Long.class,
            3L,
            double.class,
            0.1,
            Double.class,
            0.7,
            boolean.class,
            false,
            Boolean.class,
            true,
            Instant.class,
            Instant.parse("2026-03-01T10:30:00.123456789Z"),
            JsonText.class,
            new JsonText("{\"n\": 1.0, \"big\": 12345678901234567890}"));

    private static final JsonText VECTOR = new JsonText("[0.5,-1e-3]");

    /** More plain values, and records that refuse arbitrary ones. */
    private static final Map<Class<?>, Object> SPECIAL = Map.of(
            Integer.class,
            4,
            Float.class,
            0.25f,
            StoreName.class,
            new StoreName("db", "緑茶"),
            SuppliedVector.class,
            new SuppliedVector(VECTOR),
            ZoneOffset.class,
            ZoneOffset.ofHoursMinutes(5, 30),
            Duration.class,
            Duration.ofMillis(1500),
            TieringConfig.class,
            new TieringConfig("12h", "never"),
            Condition.class,
            Condition.not(Condition.any(List.of(Condition.among(Condition.Field.USER, List.of("zoë"))))),
            Target.class,
            new Target(null, "zoë", null));

    private Samples() {}

    static Object of(ResolvableType type, String name) {
        Class<?> raw = type.toClass();
        if (raw == JsonText.class && name.equals("embedding")) {
            return VECTOR;
        } else if (SIMPLE.containsKey(raw)) {
            return SIMPLE.get(raw);
        } else if (SPECIAL.containsKey(raw)) {
            return SPECIAL.get(raw);
        } else if (raw == String.class) {
            return name + " \"緑茶\" 🍵";
        } else if (raw.isEnum()) {
            return raw.getEnumConstants()[0];
        } else if (raw == List.class) {
            return List.of(of(type.getGeneric(0), name));
        } else if (raw == Set.class) {
            return Set.of(of(type.getGeneric(0), name));
        } else if (raw == Map.class) {
            return Map.of(of(type.getGeneric(0), name), of(type.getGeneric(1), name));
        } else if (raw.isRecord()) {
            Object[] values = Arrays.stream(raw.getRecordComponents())
                    .map(component -> of(ResolvableType.forType(component.getGenericType(), type), component.getName()))
                    .toArray();
            return BeanUtils.instantiateClass(BeanUtils.getResolvableConstructor(raw), values);
        }
        throw new IllegalArgumentException("Teach Samples to make a " + type);
    }
}
