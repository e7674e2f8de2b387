package dev.memoir.query.audit;

import dev.memoir.api.sealing.Sealed;
import dev.memoir.common.port.Unsealer;
import dev.memoir.query.owner.PendingErasure;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.ContentKeyTerms;
import dev.memoir.query.port.store.Views;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Treats the content keys that a {@link PendingErasure} is about to destroy as destroyed, during one query. */
final class HidingUnsealer implements Unsealer {
    private final Unsealer unsealer;
    private final Views views;
    private final Clause hidden;
    private final Map<String, Boolean> hiddenKeys = new HashMap<>();

    private HidingUnsealer(Unsealer unsealer, Views views, Clause hidden) {
        this.unsealer = unsealer;
        this.views = views;
        this.hidden = hidden;
    }

    static Unsealer of(String tenant, Unsealer unsealer, Views views) {
        return PendingErasure.hiddenIn(tenant, views)
                .<Unsealer>map(hidden -> new HidingUnsealer(unsealer, views, hidden))
                .orElse(unsealer);
    }

    @Override
    public <T> Optional<T> open(Sealed<T> sealed, Class<T> type) {
        return isHidden(sealed.key()) ? Optional.empty() : unsealer.open(sealed, type);
    }

    @Override
    public boolean erased(String key) {
        return isHidden(key) || unsealer.erased(key);
    }

    private boolean isHidden(String key) {
        return hiddenKeys.computeIfAbsent(
                key, unknown -> views.count(Clause.all(Clause.has(ContentKeyTerms.of(key)), hidden)) > 0);
    }
}
