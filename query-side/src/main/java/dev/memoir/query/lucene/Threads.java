package dev.memoir.query.lucene;

import dev.memoir.query.index.Hit;
import dev.memoir.query.store.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Query;

/** The selected documents of some conversations, each in its order. */
final class Threads {

    record Turn(long occurred, long created, int part, int doc) {}

    private static final Comparator<Turn> IN_ORDER =
            Comparator.comparingLong(Turn::occurred).thenComparingLong(Turn::created);

    private final Map<Long, List<Turn>> turns = new HashMap<>();

    Threads(Selection selection, Set<Long> threads) throws IOException {
        Query members = LongPoint.newSetQuery(Measure.THREAD.name(), threads);
        for (int i = 0; i < selection.parts().size(); i++) {
            add(selection.parts().get(i), i, members);
        }
        turns.values().forEach(thread -> thread.sort(IN_ORDER));
    }

    private void add(Selection.Part part, int number, Query members) throws IOException {
        NumericDocValues thread = DocValues.getNumeric(part.segment(), Measure.THREAD.name());
        NumericDocValues occurred = DocValues.getNumeric(part.segment(), Measure.OCCURRED.name());
        NumericDocValues created = DocValues.getNumeric(part.segment(), Measure.CREATED.name());
        DocIdSetIterator docs = Selector.run(members, part.segment());
        for (int doc = docs.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = docs.nextDoc()) {
            if (part.bits().get(doc)
                    && thread.advanceExact(doc)
                    && occurred.advanceExact(doc)
                    && created.advanceExact(doc)) {
                turns.computeIfAbsent(thread.longValue(), key -> new ArrayList<>())
                        .add(new Turn(occurred.longValue(), created.longValue(), number, doc));
            }
        }
    }

    List<Turn> around(Hit hit, int reach) {
        List<Turn> thread = turns.getOrDefault(hit.measure(Measure.THREAD), List.of());
        int at = Collections.binarySearch(
                thread, new Turn(hit.measure(Measure.OCCURRED), hit.measure(Measure.CREATED), 0, 0), IN_ORDER);
        return at < 0 ? List.of() : thread.subList(Math.max(0, at - reach), Math.min(thread.size(), at + reach + 1));
    }
}
