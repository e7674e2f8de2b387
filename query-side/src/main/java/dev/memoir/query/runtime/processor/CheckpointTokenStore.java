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
import java.util.OptionalLong;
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
 * An Axon token store that keeps each position in the read store itself. A store that is deleted, emptied or restored
 * therefore resets its own position, and is filled again from there.
 */
public final class CheckpointTokenStore implements TokenStore {

    /** A claim this old has missed its renewals, as when the process stalled, and another node may have taken it. */
    private static final Duration STALE_CLAIM =
            LeaseStore.LIFETIME.multipliedBy(3).dividedBy(5);

    private final StoreCheckpoints checkpoints;
    private final ReadStore store;
    private final SegmentClaims claims;
    private final ChangeNotifier notifier;
    private final Runnable onClaim;
    private final Map<Integer, Checkpoint> held = new ConcurrentHashMap<>();
    private final Map<Integer, Long> claimedAt = new ConcurrentHashMap<>();

    /** @param onClaim runs when this node takes up a segment, perhaps from one that died in the middle of it */
    public CheckpointTokenStore(
            StoreCheckpoints checkpoints, SegmentClaims claims, ChangeNotifier notifier, Runnable onClaim) {
        this.checkpoints = checkpoints;
        this.store = checkpoints.store();
        this.claims = claims;
        this.notifier = notifier;
        this.onClaim = onClaim;
    }

    public StoreCheckpoints checkpoints() {
        return checkpoints;
    }

    SegmentClaims claims() {
        return claims;
    }

    /** How far this node has brought a segment, if it holds its claim. */
    OptionalLong heldPosition(int segment) {
        Checkpoint checkpoint = held.get(segment);
        return checkpoint == null ? OptionalLong.empty() : OptionalLong.of(checkpoint.position());
    }

    @Override
    public TrackingToken fetchToken(String processor, int segment) {
        return claim(processor, segment, tokens -> tokens.fetchToken(processor, segment));
    }

    /** Unlike the overload above, this also fails if the segment has been split or merged since it was listed. */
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
        checkpoints.discardIfForeign(processor);
        checkpoints.align(Arrays.stream(fetchSegments(processor)).boxed().collect(Collectors.toSet()));
        store.claim(segment);
        Checkpoint checkpoint = checkpoints.of(segment).orElseThrow(() -> new StoreResetException(processor));
        claimedAt.put(segment, now);
        held.put(segment, checkpoint);
        onClaim.run();
        return checkpoints.log().tokenAfter(checkpoint.position());
    }

    @Override
    public void storeToken(@Nullable TrackingToken token, String processor, int segment) {
        long position = token == null ? EventLog.START : token.position().orElse(EventLog.START);
        if (token instanceof MergedTrackingToken) {
            // A merge handles no events, and Axon's positions may date from before the store was emptied.
            checkpoints.lowerTo(segment, position);
            return;
        }
        Checkpoint from = heldCheckpoint(processor, segment);
        try {
            renewIfStale(processor, segment);
            if (!store.advance(from, position)) {
                throw new StoreResetException(processor);
            }
            held.put(segment, from.at(position));
        } catch (UnableToClaimTokenException | IllegalStateException lostClaim) {
            // If another node took over while this one stalled, some of this batch may have landed on newer rows.
            store.abandon();
            checkpoints.lowerTo(segment, from.position());
            throw lostClaim;
        }
        notifier.signal();
    }

    /** Between batches, this checks that the store was not reset. Within one, storing the token checks that. */
    @Override
    public void extendClaim(String processor, int segment) {
        renewIfStale(processor, segment);
        if (!CurrentUnitOfWork.isStarted()) {
            store.recover();
            if (!checkpoints.holds(heldCheckpoint(processor, segment))) {
                throw new StoreResetException(processor);
            }
        }
    }

    private void renewIfStale(String processor, int segment) {
        if (System.nanoTime() - claimedAt.getOrDefault(segment, 0L) >= STALE_CLAIM.toNanos()) {
            renew(processor, segment);
        }
    }

    /** Runs on a timer, so that batches do not each pay for a synced write, and a long batch keeps its claim. */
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

    private Checkpoint heldCheckpoint(String processor, int segment) {
        return Optional.ofNullable(held.get(segment)).orElseThrow(() -> new StoreResetException(processor));
    }

    @Override
    public void releaseClaim(String processor, int segment) {
        store.abandon();
        forget(segment);
        claims.run(tokens -> tokens.releaseClaim(processor, segment));
    }

    /** Waits for a renewal that is under way, which would otherwise take the claim again. */
    private synchronized void forget(int segment) {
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
        checkpoints.split(heldCheckpoint(processor, StoreCheckpoints.parentOf(segment)), segment);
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
        return Optional.of(checkpoints.log().identity());
    }
}
