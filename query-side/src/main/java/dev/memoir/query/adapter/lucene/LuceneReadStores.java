package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.ReadStores;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.ViewStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;

/** Keeps each read store in a folder of its own, under one that can be deleted whenever the server is stopped. */
public final class LuceneReadStores implements ReadStores {

    private static final Pattern FOLDER = Pattern.compile("(?:views|index)-(\\w+)");

    private final Path root;

    public LuceneReadStores(Path root) {
        this.root = root;
    }

    @Override
    public ViewStore views(String generation) {
        return new LuceneViewStore(root.resolve("views-" + generation));
    }

    @Override
    public SearchIndex index(String generation) {
        return new LuceneSearchIndex(root.resolve("index-" + generation));
    }

    @Override
    public ViewStore vectorCache() {
        return new LuceneViewStore(root.resolve("vectors"));
    }

    @Override
    public Set<String> generations() {
        return Stream.ofNullable(root.toFile().list())
                .flatMap(Stream::of)
                .map(FOLDER::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .collect(Collectors.toSet());
    }

    @Override
    public void drop(String generation) {
        try {
            IOUtils.rm(root.resolve("views-" + generation), root.resolve("index-" + generation));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
