package dev.memoir.server.compaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.server.testing.HttpTest;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class OtherLanguageSummaryTest extends HttpTest {

    @Test
    void memoriesAreNotRelatedJustBecauseTheModelCannotReadThem() {
        Compactions jobs = new Compactions(api);
        String collection = jobs.collection("summarize");
        List<String> texts = List.of(
                "Ο αδελφός μου πηγαίνει στη δουλειά με το ποδήλατο",
                "Η ανακαίνιση του διαμερίσματος τελειώνει την άνοιξη",
                "Брат каждое утро ездит на работу на старом велосипеде",
                "Ремонт в нашей квартире закончится только поздней весной",
                "ฉันชอบกาแฟ",
                "รถไฟมาช้า");
        jobs.store(collection, texts);

        jobs.compact(collection).has("{'memoriesCreated':0}");

        assertThat(jobs.contents(collection)).containsExactlyInAnyOrderElementsOf(texts);
    }
}
