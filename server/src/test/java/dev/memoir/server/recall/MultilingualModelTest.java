package dev.memoir.server.recall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.OwnServer;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import tools.jackson.databind.JsonNode;

/** Runs the model that docs/languages.md names. {@code .ci/multilingual_model.py} prints the variable's value. */
@Tag("slow")
@EnabledIfEnvironmentVariable(named = MultilingualModelTest.MODEL, matches = ".+")
class MultilingualModelTest {

    static final String MODEL = "MEMOIR_TEST_MULTILINGUAL_MODEL";

    /** A question, and its answer in another language. */
    private static final Map<String, String> ANSWERS = Map.of(
            "Who is allergic to nuts?", "У моего брата аллергия на орехи",
            "Когда отправляется поезд?", "Der Zug fährt um acht Uhr ab",
            "¿Qué instrumento toca la niña?", "Ma fille joue du violon",
            "Wo ist mein Reisepass?", "여권은 책상 서랍에 있습니다",
            "Kira ne kadar?", "The rent is 900 euros a month",
            "Quelle est la couleur de la voiture ?", "سيارتي الجديدة حمراء");

    @Test
    void withOneSettingAQuestionFindsItsAnswerInAnotherLanguage() throws IOException, InterruptedException {
        try (OwnServer server = new OwnServer()) {
            Client api = server.start(Map.of("memoir.embedding.model", System.getenv(MODEL)));
            ANSWERS.values().forEach(text -> api.store("{'content':'%s'}", text));

            ANSWERS.forEach((question, answer) -> {
                JsonNode hits = api.recall("{'query':'%s'}", question).json().get("memories");
                assertThat(hits.at("/0/content").stringValue()).isEqualTo(answer);
                assertThat(hits.at("/0/similarity").doubleValue()).as(question).isGreaterThan(0.5);
                assertThat(hits.at("/2/similarity").doubleValue()).as(question).isLessThan(0.3);
            });
        }
    }
}
