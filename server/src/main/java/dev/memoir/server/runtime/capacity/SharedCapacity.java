package dev.memoir.server.runtime.capacity;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A capacity, such as threads or bytes, of which a tenant may hold no more than it leaves free. One tenant gets half at
 * most, a second half of the rest, and so on, so there is always some for a tenant that holds none.
 */
public final class SharedCapacity {

    private final boolean allowsOversize;
    private final Duration maxWait;
    private final String whenBusy;
    private final Map<String, Long> heldByTenant = new HashMap<>();
    private final List<Claim> waiting = new ArrayList<>();

    private long free;
    private @Nullable Claim oversize;
    private String lastOversizeTenant = "";

    private SharedCapacity(long capacity, boolean allowsOversize, Duration maxWait, String whenBusy) {
        this.free = capacity;
        this.allowsOversize = allowsOversize;
        this.maxWait = maxWait;
        this.whenBusy = whenBusy;
    }

    /** @param whenBusy the message of the refusal */
    public static SharedCapacity of(long capacity, Duration maxWait, String whenBusy) {
        return new SharedCapacity(capacity, false, maxWait, whenBusy);
    }

    /**
     * Lets one claim at a time be of any size, outside the capacity. So the largest legal claim is always served in the
     * end, and claims that grow cannot all wait for each other.
     */
    public static SharedCapacity withOneOversizeClaim(long capacity, Duration maxWait, String whenBusy) {
        return new SharedCapacity(capacity, true, maxWait, whenBusy);
    }

    /** A claim that holds nothing yet. */
    public Claim claimFor(String tenant) {
        return new Claim(tenant);
    }

    private synchronized boolean tryResize(Claim claim, long size) {
        long growth = size - (claim.equals(oversize) ? 0 : claim.size);
        if (growth <= 0 || heldByTenant.getOrDefault(claim.tenant, 0L) + growth <= free - growth) {
            count(claim.tenant, growth);
            if (claim.equals(oversize)) {
                oversize = null;
                notifyAll();
            }
        } else if (oversize == null && allowsOversize && isNextForOversize(claim)) {
            count(claim.tenant, -claim.size);
            oversize = claim;
            lastOversizeTenant = claim.tenant;
        } else if (!claim.equals(oversize)) {
            return false;
        }
        claim.size = size;
        return true;
    }

    private void count(String tenant, long growth) {
        free -= growth;
        heldByTenant.merge(tenant, growth, Long::sum);
        heldByTenant.remove(tenant, 0L);
        if (growth < 0) {
            notifyAll();
        }
    }

    /** In order of arrival, but not the same tenant twice while another waits. */
    private boolean isNextForOversize(Claim claim) {
        return waiting.isEmpty()
                || waiting.stream()
                        .filter(each -> !each.tenant.equals(lastOversizeTenant))
                        .findFirst()
                        .orElse(waiting.get(0))
                        .equals(claim);
    }

    private synchronized void resize(Claim claim, long size) {
        if (tryResize(claim, size)) {
            return;
        }
        waiting.add(claim);
        try {
            Waiting.until(this, () -> tryResize(claim, size), maxWait, whenBusy);
        } finally {
            waiting.remove(claim);
            notifyAll();
        }
    }

    /** What one request holds. One thread uses it at a time. */
    public final class Claim implements AutoCloseable {

        private final String tenant;
        private long size;

        private Claim(String tenant) {
            this.tenant = tenant;
        }

        public long size() {
            return size;
        }

        /** Never waits. Shrinking always succeeds. */
        public boolean tryResize(long wanted) {
            return wanted == size || SharedCapacity.this.tryResize(this, wanted);
        }

        /** @throws Refusal.Unavailable if there is no room in time. The claim then keeps its size */
        public void resize(long wanted) {
            if (wanted != size) {
                SharedCapacity.this.resize(this, wanted);
            }
        }

        @Override
        public void close() {
            resize(0);
        }
    }
}
