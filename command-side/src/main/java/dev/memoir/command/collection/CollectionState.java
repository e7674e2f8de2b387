package dev.memoir.command.collection;

import dev.memoir.api.collection.CollectionEvent;
import dev.memoir.api.collection.CollectionEvent.CollectionCreated;
import dev.memoir.api.collection.CollectionEvent.CollectionUpdated;
import dev.memoir.api.collection.CollectionProfile;
import dev.memoir.api.collection.CollectionRules;
import dev.memoir.api.sealing.Sealed;
import java.util.Optional;

/** A collection's rules and profile after one event. */
record CollectionState(CollectionRules rules, Sealed<CollectionProfile> profile) {

    /** Returns empty after its deletion. */
    static Optional<CollectionState> after(CollectionEvent event) {
        if (event instanceof CollectionCreated created) {
            return Optional.of(new CollectionState(created.rules(), created.profile()));
        }
        if (event instanceof CollectionUpdated updated) {
            return Optional.of(new CollectionState(updated.rules(), updated.profile()));
        }
        return Optional.empty();
    }
}
