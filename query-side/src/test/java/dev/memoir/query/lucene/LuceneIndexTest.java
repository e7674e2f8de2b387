package dev.memoir.query.lucene;

import dev.memoir.query.index.SearchIndex;
import dev.memoir.query.index.SearchIndexContract;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class LuceneIndexTest extends SearchIndexContract {

    @TempDir
    Path folder;

    @Override
    protected SearchIndex open() {
        return new LuceneIndex(folder);
    }
}
