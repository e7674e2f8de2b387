package dev.memoir.query.port.store;

import java.util.Collections;

/** The meaning of a clause, written out plainly: the model that stores and filters are checked against. */
public final class Clauses {

    private Clauses() {}

    public static boolean hold(Clause clause, IndexedFields fields) {
        if (clause instanceof Clause.All all) {
            return all.parts().stream().allMatch(part -> hold(part, fields));
        }
        if (clause instanceof Clause.Any any) {
            return any.parts().stream().anyMatch(part -> hold(part, fields));
        }
        if (clause instanceof Clause.Not not) {
            return !hold(not.part(), fields);
        }
        if (clause instanceof Clause.InTenant in) {
            return in.tenant().equals(fields.tenant());
        }
        if (clause instanceof Clause.Has has) {
            return !Collections.disjoint(has.terms(), fields.terms());
        }
        if (clause instanceof Clause.Within within) {
            Long value = fields.measures().get(within.measure());
            return value != null && within.least() <= value && value <= within.most();
        }
        Clause.Compares compares = (Clause.Compares) clause;
        return fields.quantities().stream()
                .anyMatch(each -> each.name().equals(compares.name())
                        && compares.least() <= each.value()
                        && each.value() <= compares.most());
    }
}
