package dev.memoir.query.adapter.lucene;

import static java.util.Objects.requireNonNullElseGet;

import dev.memoir.query.port.store.Clause;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.FixedBitSet;

/** The index as it was last published. Its files stay open until this is closed. */
record ReaderSnapshot(DirectoryReader reader, ClauseMatcher matcher) implements AutoCloseable {

    MatchingDocuments select(Clause clause) throws IOException {
        List<MatchingDocuments.Part> parts = new ArrayList<>();
        for (LeafReaderContext leaf : reader.leaves()) {
            FixedBitSet bits = matcher.select(leaf.reader(), clause);
            int size = bits == null ? 0 : bits.cardinality();
            if (bits != null && size > 0) {
                parts.add(new MatchingDocuments.Part(leaf.reader(), bits, size));
            }
        }
        return new MatchingDocuments(parts);
    }

    /** Keeps every part, even one that is left empty, so that parts keep their numbers. */
    MatchingDocuments narrow(MatchingDocuments matches, Clause clause) throws IOException {
        List<MatchingDocuments.Part> parts = new ArrayList<>();
        for (MatchingDocuments.Part part : matches.parts()) {
            FixedBitSet bits = requireNonNullElseGet(
                    matcher.narrow(part.bits().clone(), part.segment(), clause),
                    () -> new FixedBitSet(part.bits().length()));
            parts.add(new MatchingDocuments.Part(part.segment(), bits, bits.cardinality()));
        }
        return new MatchingDocuments(parts);
    }

    @Override
    public void close() {
        try {
            reader.decRef();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
