package dev.memoir.command.runtime.eventstore;

import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Joins batches into a stream that holds one batch at a time. */
final class Batches {
    private Batches() {}

    /** @param next reads the batch after one, once that is used up. An empty batch is the end */
    static <T> Stream<T> stream(List<T> first, UnaryOperator<List<T>> next) {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    private List<T> batch = first;
                    private int taken;

                    @Override
                    public boolean tryAdvance(Consumer<? super T> action) {
                        if (taken > 0 && taken == batch.size()) {
                            batch = next.apply(batch);
                            taken = 0;
                        }
                        if (batch.isEmpty()) {
                            return false;
                        }
                        action.accept(batch.get(taken++));
                        return true;
                    }
                },
                false);
    }
}
