package dev.memoir.server.transfer.files;

import static dev.memoir.server.transfer.SampleExports.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.memoir.api.refusal.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ZipFilesTest implements ZipFiles.Visitor {
    private final List<String> seen = new ArrayList<>();

    @Override
    public void file(String name, InputStream bytes) {
        seen.add(name);
    }

    @Override
    public void damaged(String name, Refusal why) {
        seen.add("damaged " + name);
    }

    @Test
    void theLimitCountsWhatIsPassedOverAndWhatIsInInnerZips() throws IOException {
        byte[] zip = zip("a", new byte[6000], "inner.zip", zip("b", new byte[6000]), "c", "");

        assertThatThrownBy(() -> new ZipFiles(10_000, this).read(new ByteArrayInputStream(zip)))
                .isInstanceOf(ZipFiles.Stopped.class)
                .hasCauseInstanceOf(Refusal.TooLarge.class);
        assertThat(seen).containsExactly("a", "inner.zip/b");
    }

    @Test
    void aDamagedInnerZipOrChecksumIsNamedAndTheRestIsRead() throws IOException {
        byte[] wrongSum = zip("b", "text");
        wrongSum[new String(wrongSum, StandardCharsets.ISO_8859_1).indexOf("PK\7\b") + 4]++;
        byte[] zip = zip("cut.zip", Arrays.copyOf(zip("a", "text"), 33), "sum.zip", wrongSum, "c", "");

        new ZipFiles(10_000, this).read(new ByteArrayInputStream(zip));

        assertThat(seen).containsExactly("cut.zip/a", "damaged cut.zip", "sum.zip/b", "damaged sum.zip/b", "c");
    }

    @Test
    void zipsAreOpenedOnlyThreeDeep() throws IOException {
        byte[] zip = zip("2.zip", zip("3.zip", zip("4.zip", zip("a", ""))));

        new ZipFiles(10_000, this).read(new ByteArrayInputStream(zip));

        assertThat(seen).containsExactly("2.zip/3.zip/4.zip");
    }
}
