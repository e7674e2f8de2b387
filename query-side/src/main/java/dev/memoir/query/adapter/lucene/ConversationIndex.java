package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.store.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** The documents of one segment that are turns of a conversation, in the conversations' order. */
final class ConversationIndex {

    /** @param part the index of the segment in {@link MatchingDocuments#parts} */
    record Turn(long occurred, long created, int part, int doc) {

        static final Comparator<Turn> IN_ORDER =
                Comparator.comparingLong(Turn::occurred).thenComparingLong(Turn::created);
    }

    /** Sorted. Conversation number {@code c} has the turns from {@code starts[c]} up to {@code starts[c + 1]}. */
    private final long[] conversations;

    private final int[] starts;
    private final int[] docs;
    private final long[] occurred;
    private final long[] created;

    ConversationIndex(LeafReader segment) throws IOException {
        SortedMap<Long, List<Turn>> byConversation = read(segment);
        conversations =
                byConversation.keySet().stream().mapToLong(Long::longValue).toArray();
        starts = new int[conversations.length + 1];
        List<Turn> all = new ArrayList<>();
        int next = 0;
        for (List<Turn> turns : byConversation.values()) {
            turns.sort(Turn.IN_ORDER);
            all.addAll(turns);
            starts[++next] = all.size();
        }
        docs = all.stream().mapToInt(Turn::doc).toArray();
        occurred = all.stream().mapToLong(Turn::occurred).toArray();
        created = all.stream().mapToLong(Turn::created).toArray();
    }

    private static SortedMap<Long, List<Turn>> read(LeafReader segment) throws IOException {
        SortedMap<Long, List<Turn>> byConversation = new TreeMap<>();
        NumericDocValues conversation = DocValues.getNumeric(segment, Measure.THREAD.name());
        NumericDocValues occurred = DocValues.getNumeric(segment, Measure.OCCURRED.name());
        NumericDocValues created = DocValues.getNumeric(segment, Measure.CREATED.name());
        for (int doc = conversation.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = conversation.nextDoc()) {
            if (occurred.advanceExact(doc) && created.advanceExact(doc)) {
                byConversation
                        .computeIfAbsent(conversation.longValue(), key -> new ArrayList<>())
                        .add(new Turn(occurred.longValue(), created.longValue(), 0, doc));
            }
        }
        return byConversation;
    }

    /** A conversation's selected turns around a place: {@code reach} before it, and {@code reach + 1} from it on. */
    List<Turn> near(long conversation, Turn place, int reach, int part, FixedBitSet selected) {
        int number = Arrays.binarySearch(conversations, conversation);
        if (number < 0) {
            return List.of();
        }
        int first = starts[number];
        int end = starts[number + 1];
        int at = firstFrom(place, first, end);
        List<Turn> near = new ArrayList<>();
        for (int i = at - 1; i >= first && near.size() < reach; i--) {
            if (selected.get(docs[i])) {
                near.add(turn(i, part));
            }
        }
        for (int i = at, most = near.size() + reach + 1; i < end && near.size() < most; i++) {
            if (selected.get(docs[i])) {
                near.add(turn(i, part));
            }
        }
        return near;
    }

    private int firstFrom(Turn place, int first, int end) {
        int low = first;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Turn.IN_ORDER.compare(turn(middle, 0), place) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Turn turn(int i, int part) {
        return new Turn(occurred[i], created[i], part, docs[i]);
    }
}
