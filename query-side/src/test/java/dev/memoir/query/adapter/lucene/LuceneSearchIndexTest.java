package dev.memoir.query.adapter.lucene;

import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.index.SearchIndexContract;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class LuceneSearchIndexTest extends SearchIndexContract {

    @TempDir
    Path folder;

    @Override
    protected SearchIndex open() {
        return new LuceneSearchIndex(folder);
    }
}
