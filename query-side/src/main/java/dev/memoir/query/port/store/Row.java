package dev.memoir.query.port.store;

/**
 * One record of a read model.
 *
 * @param key unique in the store, and made of generated ids and hashes alone
 * @param body comes back as it was put, and means nothing to the store
 */
public record Row(String key, IndexedFields facets, String body) {}
