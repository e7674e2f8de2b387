package dev.memoir.server.adapter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NotePassagesTest {
    @Test
    void markdownIsSplitAtHeadingsButNotInsideCode() throws IOException {
        assertThat(passages("# Notes\r\n\r\n## Build\r\n```sh\r\n# a comment\r\n```\r\n## Left to do"))
                .containsExactly(
                        new NotePassages.Passage(1, "Build", "# Notes\n\n## Build\n```sh\n# a comment\n```"),
                        new NotePassages.Passage(7, "Left to do", "## Left to do"));
    }

    @Test
    void aLongSectionIsSplitBetweenParagraphsAndKeepsItsHeading() throws IOException {
        String paragraph = "word ".repeat(200).strip();

        assertThat(passages("# Long\n" + paragraph + "\n\n" + paragraph))
                .extracting(NotePassages.Passage::content)
                .containsExactly("# Long\n" + paragraph, "Long\n\n" + paragraph);
    }

    @Test
    void aLineWithoutGapsLosesNothingAndSplitsNoCharacter() throws IOException {
        String line = "a" + "😀".repeat(4000);

        List<String> pieces =
                passages(line).stream().map(NotePassages.Passage::content).toList();

        assertThat(String.join("", pieces)).isEqualTo(line);
        assertThat(pieces)
                .allSatisfy(piece -> assertThat(piece)
                        .hasSizeLessThanOrEqualTo(NotePassages.MAX_CHARACTERS)
                        .endsWith("😀"));
    }

    private static List<NotePassages.Passage> passages(String markdown) throws IOException {
        List<NotePassages.Passage> passages = new ArrayList<>();
        new NotePassages(true, passages::add).read(new StringReader(markdown));
        return passages;
    }
}
