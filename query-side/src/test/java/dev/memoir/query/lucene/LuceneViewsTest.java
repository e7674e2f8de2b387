package dev.memoir.query.lucene;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.query.store.Checkpoint;
import dev.memoir.query.store.Clause;
import dev.memoir.query.store.ViewStore;
import dev.memoir.query.store.ViewStoreContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LuceneViewsTest extends ViewStoreContract {

    @TempDir
    Path folder;

    @Override
    protected ViewStore open() {
        return new LuceneViews(folder);
    }

    @Test
    void aDamagedStoreOpensEmptySoThatItIsFilledAgain() throws IOException {
        put("one", facets(1).build());
        store.mark(new Checkpoint("log", 0, 9));
        store.close();
        try (Stream<Path> files = Files.list(folder)) {
            Path values = files.filter(file -> file.toString().endsWith(".dvd"))
                    .findFirst()
                    .orElseThrow();
            byte[] bytes = Files.readAllBytes(values);
            bytes[bytes.length / 2] ^= 1;
            Files.write(values, bytes);
        }

        store = open();

        assertThat(store.checkpoints()).isEmpty();
        assertThat(store.count(Clause.EVERYTHING)).isZero();
    }
}
