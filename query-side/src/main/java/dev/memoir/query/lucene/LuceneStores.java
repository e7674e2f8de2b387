package dev.memoir.query.lucene;

import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.projection.ReadStores;
import dev.memoir.query.store.ViewStore;
import java.nio.file.Path;

/** Keeps each read store in a folder of its own, under one that can be deleted whenever the server is stopped. */
public final class LuceneStores implements ReadStores {

    private final Path root;

    public LuceneStores(Path root) {
        this.root = root;
    }

    @Override
    public ViewStore views(String generation) {
        return new LuceneViews(root.resolve("views-" + generation));
    }

    @Override
    public SearchIndex index(String generation) {
        return new LuceneIndex(root.resolve("index-" + generation));
    }

    @Override
    public ViewStore vectorCache() {
        return new LuceneViews(root.resolve("vectors"));
    }
}
