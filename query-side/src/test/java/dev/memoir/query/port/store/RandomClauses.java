package dev.memoir.query.port.store;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Indexed fields and clauses over a vocabulary small enough that they often meet. */
record RandomClauses(Random random) {

    IndexedFields fields() {
        IndexedFields.Builder fields =
                IndexedFields.of(tenant()).with(Measure.CREATED, number()).with(Measure.FROM, number());
        some(this::term).forEach(fields::with);
        some(() -> new Quantity(term(), number() / 2.0)).forEach(fields::with);
        return random.nextBoolean()
                ? fields.build()
                : fields.with(Measure.UNTIL, number()).build();
    }

    Clause clause(int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 8)) {
            case 0 -> Clause.inTenant(tenant());
            case 1 -> Clause.hasAny(some(this::term).stream());
            case 2 ->
                new Clause.Within(
                        random.nextBoolean() ? Measure.CREATED : Measure.UNTIL,
                        random.nextBoolean() ? Long.MIN_VALUE : number(),
                        random.nextBoolean() ? Long.MAX_VALUE : number());
            case 3 ->
                new Clause.Compares(
                        term(),
                        random.nextBoolean() ? Double.NEGATIVE_INFINITY : number() / 2.0,
                        random.nextBoolean() ? Double.POSITIVE_INFINITY : number() / 2.0);
            case 4 -> Clause.not(clause(depth - 1));
            case 5 -> new Clause.Any(some(() -> clause(depth - 1)));
            default -> new Clause.All(some(() -> clause(depth - 1)));
        };
    }

    private <T> List<T> some(Supplier<T> each) {
        return Stream.generate(each).limit(random.nextInt(4)).toList();
    }

    private String tenant() {
        return "tenant_" + random.nextInt(2);
    }

    private Term term() {
        return Term.of("term" + random.nextInt(4));
    }

    private long number() {
        return random.nextInt(11) - 5;
    }
}
