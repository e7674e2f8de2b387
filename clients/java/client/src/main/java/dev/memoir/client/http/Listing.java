package dev.memoir.client.http;

import dev.memoir.client.error.NotFoundException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A list on the server. It fetches pages as it is read, and begins anew each time that it is iterated. It does not repeat an
 * item when others are stored meanwhile, or skip one when others are deleted.
 */
public final class Listing<T> implements Iterable<T> {

    public static final int PAGE_SIZE = 200;

    /** One pass through a list. */
    public interface Pages<T> {
        /** The next items, up to {@code most}. It is empty only at the list's end. */
        List<T> next(int most);
    }

    private final Supplier<Pages<T>> pages;
    private final long limit;

    public Listing(Supplier<Pages<T>> pages) {
        this(pages, Long.MAX_VALUE);
    }

    private Listing(Supplier<Pages<T>> pages, long limit) {
        this.pages = pages;
        this.limit = limit;
    }

    /** A list that pages by offset, and has items with an {@code id} in {@code items}. */
    public static <T> Listing<T> of(Session session, Class<T> type, Supplier<Call> call) {
        return of(session, type, call, "items", "id");
    }

    /** @param identity the fields that together tell one item from another */
    public static <T> Listing<T> of(
            Session session, Class<T> type, Supplier<Call> call, String items, String... identity) {
        return new Listing<>(() -> new OffsetPages<>(session, type, call, items, List.of(identity)));
    }

    /** The same list, cut off after this many items. */
    public Listing<T> limit(long most) {
        if (most < 0) {
            throw new IllegalArgumentException("limit must not be negative");
        }
        return new Listing<>(pages, most);
    }

    /** The same list, for a route that answers 404 once its last item is deleted. */
    public Listing<T> endingWhenGone() {
        return new Listing<>(
                () -> new Pages<>() {
                    private final Pages<T> pass = pages.get();
                    private boolean begun;

                    @Override
                    public List<T> next(int most) {
                        try {
                            return pass.next(most);
                        } catch (NotFoundException e) {
                            if (begun) {
                                return List.of();
                            }
                            throw e;
                        } finally {
                            begun = true;
                        }
                    }
                },
                limit);
    }

    public Stream<T> stream() {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED), false);
    }

    public List<T> toList() {
        return stream().toList();
    }

    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            private final Pages<T> pass = pages.get();
            private Iterator<T> page = Collections.emptyIterator();
            private long left = limit;

            @Override
            public boolean hasNext() {
                if (!page.hasNext() && left > 0) {
                    List<T> items = pass.next((int) Math.min(PAGE_SIZE, left));
                    left = items.isEmpty() ? 0 : left - items.size();
                    page = items.iterator();
                }
                return page.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return page.next();
            }
        };
    }
}
