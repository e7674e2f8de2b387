package dev.memoir.server.adapter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Cli;
import dev.memoir.server.testing.HttpTest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arguments as people type and paste them give what was meant, or a message that names the slip. */
class TypedArgumentsIT extends HttpTest {
    @TempDir
    private Path folder;

    private Cli cli;

    @BeforeEach
    void useTheTenantsKey() {
        cli = new Cli(folder, Map.of()).as(api);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            remember;tea;–user;bob           | Type --user
            remember;tea;-user;bob           | Type --user
            remember;a;-tall order           | after --
            remember;tea;--pin;false         | --pin takes no value
            remember;tea;-m;{“plan”:1}       | straight quotes
            recall;tea;-n;1,000              | --limit
            recal;tea                        | memoir recall
            import;notes.csv;--charset;ansi  | windows-1252
            backup;-                         | needs a file
            export;                          | empty
            users;show;                      | The id is empty
            list;--tag;Paris\\, France       | has a comma
            facts;-n;5;--all                 | not both
            """)
    void aSlipIsNamedAndChangesNothing(String arguments, String advice) {
        assertThat(cli.run(arguments.split(";", -1)).exits(2).err()).contains(advice);

        assertThat(api.get("memories").ids()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void dashesInATextStayText() {
        String id = cli.run(
                        "Remember",
                        "--tag",
                        "cold, Paris\\, France",
                        "-m{\"by\": \"Ada\"}",
                        "--",
                        "-5 degrees",
                        "–user")
                .text();

        api.get("memories/" + id)
                .has("{'content':'-5 degrees –user','tags':['cold','Paris, France'],'metadata':{'by':'Ada'}}");
        assertThat(cli.run("recall", "weather", "–", "outside", "--tier", "Hot, Warm")
                        .text())
                .contains(id);
    }

    @Test
    void anAddressAndAKeyMayBePastedFromARequest() {
        String id = api.store("{'content':'Tea'}");

        assertThat(cli.run("recall", "tea", "--url", api.server() + "/v1/memory/", "--key", "Bearer " + api.key())
                        .text())
                .contains(id);
    }

    @Test
    void aTildeThatNoShellExpandedIsTheHomeFolder() throws IOException {
        Files.writeString(folder.resolve("notes.csv"), "content\nCafé\n", StandardCharsets.ISO_8859_1);

        cli.with("JDK_JAVA_OPTIONS", "-Duser.home=" + folder)
                .run("import", "~/notes.csv", "--charset", "Latin-1")
                .exits(0);

        assertThat(api.get("memories").each("content")).containsExactly("Café");
    }

    @Test
    void anErasureSaysThatItMissed() {
        String id = api.store("{'content':'Tea'}");

        assertThat(cli.run("erase", "--yes", "--memory", id + ",", id).exits(0).err())
                .contains("no memory: 1 of 2");
    }

    @Test
    void helpIsACommandToo() {
        assertThat(cli.run("help", "recall").text())
                .isEqualTo(cli.run("recall", "--help").text());
    }
}
