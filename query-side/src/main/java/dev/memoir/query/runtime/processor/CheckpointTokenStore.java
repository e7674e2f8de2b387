package dev.memoir.query.runtime.processor;

import dev.memoir.common.port.ChangeNotifier;
import dev.memoir.common.port.EventLog;
import dev.memoir.common.port.LeaseStore;
import dev.memoir.query.port.store.Checkpoint;
import dev.memoir.query.port.store.ReadStore;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.axonframework.eventhandling.MergedTrackingToken;
import org.axonframework.eventhandling.Segment;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventhandling.tokenstore.TokenStore;
import org.axonframework.eventhandling.tokenstore.UnableToClaimTokenException;
import org.axonframework.messaging.unitofwork.CurrentUnitOfWork;
import org.jspecify.annotations.Nullable;

/**
 * Gives Axon's processor the position that a read store itself has reached. A store that is deleted, emptied or set back
 * therefore takes its position with it, and is filled again from there.
 */
public final class CheckpointTokenStore implements TokenStore {

    /** A claim of this age has missed its renewals, as when the process was stalled, and may be another's by now. */
    private static final Duration DOUBTFUL = LeaseStore.LIFETIME.multipliedBy(3).dividedBy(5);

    private final StoreCheckpoints positions;
    private final ReadStore store;
    private final SegmentClaims claims;
    private final ChangeNotifier notifier;
    private final Runnable onClaim;
    private final Map<Integer, Checkpoint> held = new ConcurrentHashMap<>();
    private final Map<Integer, Long> claimedAt = new ConcurrentHashMap<>();

    /** @param onClaim runs when this node takes up a segment, perhaps from one that died in the middle of it */
    public CheckpointTokenStore(
            StoreCheckpoints positions, SegmentClaims claims, ChangeNotifier notifier, Runnable onClaim) {
        this.positions = positions;
        this.store = positions.store();
        this.claims = claims;
        this.notifier = notifier;
        this.onClaim = onClaim;
    }

    public StoreCheckpoints positions() {
        return positions;
    }

    SegmentClaims claims() {
        return claims;
    }

    @Override
    public TrackingToken fetchToken(String processor, int segment) {
        return claim(processor, segment, tokens -> tokens.fetchToken(processor, segment));
    }

    /** This one also fails if the segment has been split or merged since it was listed. */
    @Override
    public TrackingToken fetchToken(String processor, Segment segment) {
        return claim(processor, segment.getSegmentId(), tokens -> tokens.fetchToken(processor, segment));
    }

    private TrackingToken claim(String processor, int segment, Consumer<TokenStore> claiming) {
        store.recover();
        // A node that cannot reach the store fails here, and leaves the claim to one that can.
        store.checkpoints();
        long now = System.nanoTime();
        claims.run(claiming);
        positions.discardIfForeign(processor);
        positions.align(Arrays.stream(fetchSegments(processor)).boxed().collect(Collectors.toSet()));
        Checkpoint checkpoint = positions.of(segment).orElseThrow(() -> changedBehindOurBack(processor));
        claimedAt.put(segment, now);
        held.put(segment, checkpoint);
        onClaim.run();
        return positions.log().tokenAfter(checkpoint.position());
    }

    @Override
    public void storeToken(@Nullable TrackingToken token, String processor, int segment) {
        long position = token == null ? EventLog.START : token.position().orElse(EventLog.START);
        if (token instanceof MergedTrackingToken) {
            // A merge does no work, and the positions that Axon remembers may be from before the store was emptied.
            positions.lowerTo(segment, position);
            return;
        }
        Checkpoint from = holdOn(processor, segment);
        try {
            confirm(processor, segment);
            if (!store.advance(from, position)) {
                throw changedBehindOurBack(processor);
            }
            held.put(segment, from.at(position));
        } catch (UnableToClaimTokenException | IllegalStateException overtaken) {
            // If another node took over while this one stalled, some of this batch may have landed on newer rows.
            store.abandon();
            positions.lowerTo(segment, from.position());
            throw overtaken;
        }
        notifier.signal();
    }

    /** A batch ends by advancing the checkpoint, which checks the store. Between batches nothing else would. */
    @Override
    public void extendClaim(String processor, int segment) {
        confirm(processor, segment);
        if (!CurrentUnitOfWork.isStarted()) {
            store.recover();
            if (!positions.holds(holdOn(processor, segment))) {
                throw changedBehindOurBack(processor);
            }
        }
    }

    private void confirm(String processor, int segment) {
        if (System.nanoTime() - claimedAt.getOrDefault(segment, 0L) >= DOUBTFUL.toNanos()) {
            renew(processor, segment);
        }
    }

    /** Runs on a timer, so that neither does each batch pay for a synced write, nor a long one lose its claim. */
    void renewAll(String processor) {
        held.keySet().forEach(segment -> renew(processor, segment));
    }

    private synchronized void renew(String processor, int segment) {
        if (held.containsKey(segment)) {
            long now = System.nanoTime();
            claims.run(tokens -> tokens.fetchToken(processor, segment));
            claimedAt.put(segment, now);
        }
    }

    private Checkpoint holdOn(String processor, int segment) {
        return Optional.ofNullable(held.get(segment)).orElseThrow(() -> changedBehindOurBack(processor));
    }

    @Override
    public void releaseClaim(String processor, int segment) {
        store.abandon();
        letGo(segment);
        claims.run(tokens -> tokens.releaseClaim(processor, segment));
    }

    /** Waits for a renewal that is under way, which would otherwise take the claim again. */
    private synchronized void letGo(int segment) {
        held.remove(segment);
    }

    @Override
    public void initializeTokenSegments(String processor, int segments, @Nullable TrackingToken initial) {
        try {
            claims.run(tokens -> tokens.initializeTokenSegments(processor, segments, null));
        } catch (UnableToClaimTokenException e) {
            // Nodes that start together both try.
            if (fetchSegments(processor).length == 0) {
                throw e;
            }
        }
    }

    @Override
    public void initializeSegment(@Nullable TrackingToken token, String processor, int segment) {
        positions.split(holdOn(processor, StoreCheckpoints.parentOf(segment)), segment);
        claims.run(tokens -> tokens.initializeSegment(null, processor, segment));
    }

    /** Ends a merge. The segment's checkpoint stays until the next claim, which resumes from the lower of the two. */
    @Override
    public void deleteToken(String processor, int segment) {
        held.remove(segment);
        claims.run(tokens -> tokens.deleteToken(processor, segment));
    }

    @Override
    public boolean requiresExplicitSegmentInitialization() {
        return true;
    }

    @Override
    public int[] fetchSegments(String processor) {
        return claims.fetch(tokens -> tokens.fetchSegments(processor));
    }

    @Override
    public List<Segment> fetchAvailableSegments(String processor) {
        return claims.fetch(tokens -> tokens.fetchAvailableSegments(processor));
    }

    @Override
    public Optional<String> retrieveStorageIdentifier() {
        return Optional.of(positions.log().identity());
    }

    private static IllegalStateException changedBehindOurBack(String processor) {
        return new IllegalStateException(
                "The read store '" + processor + "' was emptied or set back; resuming from where it now is");
    }
}
