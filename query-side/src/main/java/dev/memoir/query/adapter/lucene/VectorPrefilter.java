package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** Uses {@link BinaryQuantizedVectors} to narrow many matches to those whose vectors are worth comparing exactly. */
final class VectorPrefilter {

    /** Comparing this many numbers exactly takes about a millisecond, most of it in fetching them. */
    private static final long EXACT_NUMBERS = 400_000;

    /** With fewer dimensions than this, one bit for each is too coarse. */
    private static final int MIN_DIMENSION = 128;

    /** A smaller segment's mean is not to be trusted, and it is soon merged away. */
    private static final int MIN_SEGMENT = 256;

    private static final int MIN_SHORTLIST = 500;
    private static final int SHORTLIST_PER_RESULT = 5;
    private static final int ONE_IN = 100;

    private final PerSegmentCache<Map<Integer, BinaryQuantizedVectors>> bySegment =
            new PerSegmentCache<>(segment -> new ConcurrentHashMap<>());
    private volatile int lastDimension;

    /** Quantizes a new segment before a search has to wait for it, if any search has needed the prefilter yet. */
    void prepare(LeafReader segment) throws IOException {
        int dimension = lastDimension;
        if (dimension > 0 && segment.maxDoc() >= MIN_SEGMENT) {
            quantizedOf(segment, dimension);
        }
    }

    /** For each part, in order, the documents to compare. */
    List<DocIdSetIterator> shortlist(MatchingDocuments matches, float[] queryVector, int depth) throws IOException {
        long size = matches.size();
        long wanted = Math.max(size / ONE_IN, Math.max(MIN_SHORTLIST, (long) SHORTLIST_PER_RESULT * depth));
        boolean exact =
                size <= wanted || size * queryVector.length <= EXACT_NUMBERS || queryVector.length < MIN_DIMENSION;
        int[] histogram = new int[queryVector.length + 2];
        List<short[]> distances = new ArrayList<>();
        for (MatchingDocuments.Part part : matches.parts()) {
            boolean whole = exact || part.segment().maxDoc() < MIN_SEGMENT;
            distances.add(whole ? new short[0] : distances(part, queryVector, histogram));
        }
        int furthest = 0;
        for (int within = histogram[0];
                within < wanted && furthest < queryVector.length;
                within += histogram[furthest]) {
            furthest++;
        }
        List<DocIdSetIterator> shortlist = new ArrayList<>();
        for (int i = 0; i < distances.size(); i++) {
            shortlist.add(within(matches.parts().get(i), distances.get(i), furthest));
        }
        return shortlist;
    }

    private short[] distances(MatchingDocuments.Part part, float[] queryVector, int[] histogram) throws IOException {
        BinaryQuantizedVectors quantized = quantizedOf(part.segment(), queryVector.length);
        long[] queryBits = quantized.bitsOfQuery(queryVector);
        short[] distances = new short[part.size()];
        long[] words = part.bits().getBits();
        int next = 0;
        for (int word = 0; word < words.length; word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                int distance = quantized.distance((word << 6) + Long.numberOfTrailingZeros(left), queryBits);
                distances[next++] = (short) distance;
                histogram[distance]++;
            }
        }
        return distances;
    }

    private static DocIdSetIterator within(MatchingDocuments.Part part, short[] distances, int furthest) {
        if (distances.length == 0) {
            return part.docs();
        }
        FixedBitSet near = new FixedBitSet(part.bits().length());
        long[] words = part.bits().getBits();
        int next = 0;
        for (int word = 0; word < words.length; word++) {
            for (long left = words[word]; left != 0; left &= left - 1) {
                if (distances[next++] <= furthest) {
                    near.getBits()[word] |= Long.lowestOneBit(left);
                }
            }
        }
        return new BitSetIterator(near, 0);
    }

    private BinaryQuantizedVectors quantizedOf(LeafReader segment, int dimension) throws IOException {
        lastDimension = dimension;
        return bySegment.of(segment).computeIfAbsent(dimension, key -> {
            try {
                return new BinaryQuantizedVectors(segment, dimension);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
