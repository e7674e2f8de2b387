package dev.memoir.query.projection;

import static java.util.Objects.requireNonNull;

import dev.memoir.api.log.EventLog;
import dev.memoir.query.store.Checkpoint;
import dev.memoir.query.store.ReadStore;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives Axon's processor the position that a read store itself has reached. A store that is deleted, emptied or set back
 * therefore takes its position with it, and is filled again from there.
 */
final class StoreTokens implements TokenStore {

    private static final Logger LOG = LoggerFactory.getLogger(StoreTokens.class);

    private final ReadStore store;
    private final String origin;
    private final Follower.Surroundings around;
    private final Map<Integer, Checkpoint> held = new ConcurrentHashMap<>();

    StoreTokens(ReadStore store, String origin, Follower.Surroundings around) {
        this.store = store;
        this.origin = origin;
        this.around = around;
    }

    /** The position up to which every event shows in the store. */
    long position() {
        return lowest(store.checkpoints());
    }

    private long lowest(List<Checkpoint> checkpoints) {
        return checkpoints.stream()
                .mapToLong(each -> each.origin().equals(origin) ? each.position() : EventLog.START)
                .min()
                .orElse(EventLog.START);
    }

    /** Empties a store that was built from another log, from a longer one, or in another way. */
    void discardIfForeign(String processor) {
        List<Checkpoint> checkpoints = store.checkpoints();
        long head = around.log().head();
        if (checkpoints.stream().anyMatch(each -> !each.origin().equals(origin) || each.position() > head)) {
            LOG.info(
                    "The read store '{}' does not match the log, this version or the model, and is rebuilt", processor);
            store.clear();
        }
    }

    @Override
    public TrackingToken fetchToken(String processor, int segment) {
        around.claims().run(tokens -> tokens.fetchToken(processor, segment));
        store.recover();
        discardIfForeign(processor);
        Checkpoint checkpoint = requireNonNull(oneForEachSegment(processor).get(segment));
        held.put(segment, checkpoint);
        return around.log().tokenAfter(checkpoint.position());
    }

    private Map<Integer, Checkpoint> oneForEachSegment(String processor) {
        List<Checkpoint> saved = store.checkpoints();
        Map<Integer, Checkpoint> checkpoints = new HashMap<>();
        saved.forEach(each -> checkpoints.put(each.segment(), each));
        Set<Integer> segments = Arrays.stream(fetchSegments(processor)).boxed().collect(Collectors.toSet());
        if (!checkpoints.keySet().equals(segments)) {
            segments.forEach(segment -> checkpoints.put(segment, new Checkpoint(origin, segment, lowest(saved))));
            segments.forEach(segment -> store.mark(requireNonNull(checkpoints.get(segment))));
            saved.stream()
                    .map(Checkpoint::segment)
                    .filter(each -> !segments.contains(each))
                    .forEach(store::unmark);
        }
        return checkpoints;
    }

    @Override
    public void storeToken(@Nullable TrackingToken token, String processor, int segment) {
        Checkpoint from = held.get(segment);
        long position = positionOf(token);
        if (from == null || !store.advance(from, position)) {
            throw changedBehindOurBack(processor);
        }
        held.put(segment, from.at(position));
        around.beacon().raise();
    }

    @Override
    public void extendClaim(String processor, int segment) {
        around.claims().run(tokens -> tokens.extendClaim(processor, segment));
        if (!store.checkpoints().contains(held.get(segment))) {
            throw changedBehindOurBack(processor);
        }
    }

    @Override
    public void releaseClaim(String processor, int segment) {
        held.remove(segment);
        around.claims().run(tokens -> tokens.releaseClaim(processor, segment));
    }

    @Override
    public void initializeTokenSegments(String processor, int segments, @Nullable TrackingToken initial) {
        around.claims().run(tokens -> tokens.initializeTokenSegments(processor, segments, null));
    }

    @Override
    public void initializeSegment(@Nullable TrackingToken token, String processor, int segment) {
        store.mark(new Checkpoint(origin, segment, positionOf(token)));
        around.claims().run(tokens -> tokens.initializeSegment(null, processor, segment));
    }

    /** Ends a merge. The segment's checkpoint stays until the next claim, which resumes from the lower of the two. */
    @Override
    public void deleteToken(String processor, int segment) {
        held.remove(segment);
        around.claims().run(tokens -> tokens.deleteToken(processor, segment));
    }

    @Override
    public boolean requiresExplicitSegmentInitialization() {
        return true;
    }

    @Override
    public int[] fetchSegments(String processor) {
        return around.claims().fetch(tokens -> tokens.fetchSegments(processor));
    }

    @Override
    public List<Segment> fetchAvailableSegments(String processor) {
        return around.claims().fetch(tokens -> tokens.fetchAvailableSegments(processor));
    }

    @Override
    public Optional<String> retrieveStorageIdentifier() {
        return Optional.of(around.log().identity());
    }

    private static long positionOf(@Nullable TrackingToken token) {
        return token == null ? EventLog.START : token.position().orElse(EventLog.START);
    }

    private static IllegalStateException changedBehindOurBack(String processor) {
        return new IllegalStateException(
                "The read store '" + processor + "' was emptied or set back; resuming from where it now is");
    }
}
