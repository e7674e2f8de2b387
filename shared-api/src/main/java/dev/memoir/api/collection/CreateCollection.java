package dev.memoir.api.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Command;

/** Creates a collection. Its id is the stream's, unless it was imported with one. */
public record CreateCollection(Caller caller, String stream, CollectionProfile profile, CollectionRules rules)
        implements Command<CollectionView> {

    public CreateCollection {
        profile.check();
        rules.check();
    }
}
