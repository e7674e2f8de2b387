package dev.memoir.query.lucene;

import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.projection.ReadStores;
import dev.memoir.query.store.ViewStore;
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
public final class LuceneStores implements ReadStores {

    private static final Pattern FOLDER = Pattern.compile("(?:views|index)-(\\w+)");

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
