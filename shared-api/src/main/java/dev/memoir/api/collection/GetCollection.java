package dev.memoir.api.collection;

import dev.memoir.api.caller.Caller;
import dev.memoir.api.message.Query;

public record GetCollection(Caller caller, String collectionId) implements Query<CollectionView> {}
