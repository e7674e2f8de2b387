package dev.memoir.query.recall.ranking;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.memoir.api.memory.MemoryText;
import dev.memoir.api.memory.MemoryTraits;
import dev.memoir.api.memory.MemoryType;
import dev.memoir.api.memory.Tier;
import dev.memoir.api.value.JsonText;
import dev.memoir.api.value.Times;
import dev.memoir.query.adapter.lucene.LuceneReadStores;
import dev.memoir.query.port.embedding.RealModel;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.port.index.IndexEntry;
import dev.memoir.query.port.index.IndexScope;
import dev.memoir.query.port.index.SearchIndex;
import dev.memoir.query.port.store.Clause;
import dev.memoir.query.port.store.IndexedFields;
import dev.memoir.query.port.store.Measure;
import dev.memoir.query.port.store.ReadTime;
import dev.memoir.query.recall.keyword.Keywords;
import dev.memoir.query.recall.signals.SignalInputs;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each signal, on the real model and a real index. */
class RankerTest {

    private static final Instant NOW = Instant.parse("2026-03-20T12:00:00Z");

    @TempDir
    Path folder;

    private SearchIndex index;
    private int stored;

    /** A memory under construction; its key is a label for the test. */
    private final class Note {
        private final String content;
        private String conversation;
        private String speaker;
        private Instant occurredAt;
        private double confidence = 1;
        private int coolness;

        Note(String content) {
            this.content = content;
        }

        Note in(String conversationId) {
            conversation = conversationId;
            return this;
        }

        Note by(String name) {
            speaker = name;
            return this;
        }

        Note on(String date) {
            occurredAt = Times.parse("date", date);
            return this;
        }

        void as(String key) {
            Instant createdAt = NOW.plusMillis(stored++);
            Instant occurred = requireNonNullElse(occurredAt, createdAt);
            MemoryTraits traits = new MemoryTraits(
                    null, null, MemoryType.SEMANTIC, Tier.HOT, confidence, false, createdAt, occurred, null);
            MemoryText text = new MemoryText(
                    key,
                    null,
                    null,
                    content,
                    List.of(),
                    JsonText.EMPTY_OBJECT,
                    null,
                    conversation,
                    speaker,
                    null,
                    List.of());
            IndexedFields.Builder fields = IndexedFields.of("tenant")
                    .with(Measure.CREATED, createdAt)
                    .with(Measure.OCCURRED, occurred)
                    .with(Measure.COOLNESS, coolness);
            Map<Integer, Integer> words = SignalInputs.add(
                    traits, text, Keywords.weigh(SignalInputs.wordsIn(text.content(), text.tags())), fields);
            index.put(new IndexEntry(
                    key,
                    fields.build(),
                    words,
                    RealModel.embedder().embedPassages(List.of(content)).get(0),
                    null));
        }
    }

    @BeforeEach
    void open() {
        index = new LuceneReadStores(folder).index("1");
    }

    @AfterEach
    void close() {
        index.close();
    }

    private List<ScoredCandidate> rank(String question) {
        index.publish();
        try (IndexScope scope = index.open(Clause.EVERYTHING, Set.of())) {
            return new Ranker(RealModel.embedder())
                    .rank(question, new ReadTime(NOW, false), scope, 10)
                    .bestFirst();
        }
    }

    /** The first is stored first, so that without the signal a tie would go to the second. */
    private void assertLifts(Signal signal, String question, String better, String worse) {
        Map<String, ScoredCandidate> ranked =
                rank(question).stream().collect(Collectors.toMap(ScoredCandidate::key, each -> each));
        String name = signal.name().toLowerCase(Locale.ROOT);
        assertThat(ranked.get(better).shares().get(name))
                .isGreaterThan(ranked.get(worse).shares().get(name));
        assertThat(ranked.get(better).score()).isGreaterThan(ranked.get(worse).score());
    }

    @Test
    void meaningFindsWhatSharesNoWord() {
        new Note("The puppy saw a veterinarian").as("dog");
        new Note("The printer is out of toner").as("printer");

        assertLifts(Signal.MEANING, "sick dog", "dog", "printer");
    }

    @Test
    void keywordsTellCodesApart() {
        new Note("The import failed with ERR-7646").as("wanted");
        new Note("The import failed with ERR-7664").as("other");

        assertLifts(Signal.KEYWORDS, "ERR-7646", "wanted", "other");
    }

    @Test
    void aReplyIsFoundByItsQuestionEvenAmongManyBetterMatches() {
        IntStream.range(0, 120).forEach(n -> new Note("Kennel " + n + " was swept for the dogs").as("filler" + n));
        new Note("Biscuit, after my aunt.").in("a").by("Omar").on("2026-01-01").as("before");
        new Note("What did you name your new puppy?").in("a").on("2026-01-01").as("question");
        new Note("Biscuit, after my aunt.").in("a").on("2026-01-01").as("reply");

        assertLifts(Signal.REPLY, "What is the puppy's name?", "reply", "before");
    }

    @Test
    void turnsGainFromTheirNeighboursAndFromTheirConversation() {
        new Note("We hiked up the volcano.").in("a").as("topic");
        new Note("It was hard.").in("a").by("Ada").as("near");
        new Note("Anyway.").in("a").as("between");
        new Note("It was hard.").in("a").as("far");
        new Note("It was hard.").in("b").by("Omar").as("elsewhere");

        assertLifts(Signal.NEIGHBOURS, "How was the volcano hike?", "near", "far");
        assertLifts(Signal.CONVERSATION, "How was the volcano hike?", "far", "elsewhere");
    }

    @Test
    void aDateInTheQuestionFindsItsTimeEvenAmongManyBetterMatches() {
        new Note("Had soup.").on("2026-03-04").as("then");
        IntStream.range(0, 120)
                .forEach(n ->
                        new Note("Had soup.").by("Cook " + n).on("2025-01-01").as("other" + n));

        assertThat(rank("Did I have soup two weeks ago?").get(0).key()).isEqualTo("then");
        assertLifts(Signal.DATE, "Did I have soup on 4 March 2026?", "then", "other119");
    }

    @Test
    void aQuestionOfWhenPrefersATurnThatSaysWhen() {
        new Note("I moved house last year.").in("a").as("dated");
        new Note("I moved house at some cost.").in("b").as("undated");

        assertLifts(Signal.WHEN, "When did I move house?", "dated", "undated");
    }

    @Test
    void aNamedSpeakerComesFirstByEitherName() {
        new Note("I like green tea.").by("Ada Lovelace").as("ada");
        new Note("I like green tea.").by("Omar").as("omar");

        assertLifts(Signal.SPEAKER, "What tea does Ada like?", "ada", "omar");
        assertLifts(Signal.SPEAKER, "What is Lovelace's tea?", "ada", "omar");
    }

    @Test
    void aFullTurnComesBeforeANod() {
        new Note("The concert was in the old chapel, and the choir sang for two hours without any break at all.")
                .in("a")
                .as("full");
        new Note("Concert, nice.").in("b").as("nod");

        assertLifts(Signal.LENGTH, "Where was the concert held?", "full", "nod");
    }

    @Test
    void aTurnThatTellsComesBeforeOneThatAsks() {
        new Note("The train leaves at noon.").in("a").as("tells");
        new Note("The train leaves at noon?").in("b").as("asks");

        assertLifts(Signal.ASKING, "train departure", "tells", "asks");
    }

    @Test
    void confidenceAndThenWarmthSettleEquals() {
        new Note("The door is blue").as("sure");
        Note warm = new Note("The door is blue").by("Ada");
        warm.coolness = 1;
        warm.as("warm");
        Note doubtful = new Note("The door is blue").by("Omar");
        doubtful.confidence = 0.9;
        doubtful.as("doubtful");

        assertThat(rank("door")).extracting(ScoredCandidate::key).containsExactly("sure", "warm", "doubtful");
    }

    @Test
    void aUsersMessageGainsFromTheAssistantsReply() {
        new Note("Make it the bigger one.").in("a").by("user").as("answered");
        new Note("Your subscription is the Family plan from today.")
                .in("a")
                .by("assistant")
                .as("reply");
        new Note("Make it the smaller one.").in("b").by("user").as("unanswered");

        assertLifts(Signal.ANSWER, "Which subscription plan?", "answered", "unanswered");
    }

    @Test
    void aFactComesBeforeAMessageAndBothBeforeTheAssistantUnlessItIsAskedFor() {
        new Note("The boiler is old.").as("fact");
        new Note("The boiler is old.").in("a").by("user").as("user");
        new Note("The boiler is old.").in("b").by("assistant").as("assistant");

        assertLifts(Signal.AUTHOR, "Can you tell me about the boiler?", "fact", "user");
        assertLifts(Signal.AUTHOR, "What would you say about the boiler?", "user", "assistant");
        assertLifts(Signal.AUTHOR, "What did you say about the boiler?", "assistant", "user");
        assertLifts(Signal.AUTHOR, "You mentioned the boiler. What of it?", "assistant", "fact");
    }

    @Test
    void aRequestPrefersAPreferenceThatBearsOnIt() {
        new Note("I prefer window seats.").as("preference");
        new Note("I saw window seats.").as("remark");
        new Note("I prefer tabs to spaces in Python.").as("unrelated");

        assertLifts(Signal.PREFERENCE, "Book me a seat on the plane", "preference", "remark");
        assertLifts(Signal.PREFERENCE, "Book me a seat on the plane", "preference", "unrelated");
    }

    @Test
    void whatAllMemoriesShareCountsForLittleButTheCosineIsTheQuestionsOwn() {
        new Note("I wear size 44.").as("size");
        IntStream.range(0, 200).forEach(n -> new Note("I bought running shoes, pair " + n).as("shoes" + n));
        String question = "Which size of running shoes?";
        index.publish();

        try (IndexScope scope = index.open(Clause.EVERYTHING, Set.of())) {
            Ranking ranking = new Ranker(RealModel.embedder()).rank(question, new ReadTime(NOW, false), scope, 10);
            ScoredCandidate first = ranking.bestFirst().get(0);
            double cosine = Vectors.dot(
                    RealModel.embedder().embedQuestion(question),
                    RealModel.embedder().embedQuestion("I wear size 44."));

            assertThat(first.key()).isEqualTo("size");
            assertThat(first.closeness()).isGreaterThan(cosine + 0.1);
            assertThat(ranking.cosines(List.of(first)).get("size")).isBetween(cosine - 1e-5, cosine + 1e-5);
        }
    }

    @Test
    void aPlainFactIsScoredByMeaningAndKeywordsAlone() {
        new Note("Why?").as("fact");

        ScoredCandidate fact = rank("When was it today?").get(0);

        assertThat(fact.shares().entrySet())
                .filteredOn(share -> share.getValue() != 0)
                .extracting(Map.Entry::getKey)
                .isSubsetOf("meaning", "keywords");
    }

    @Test
    void aTurnIsFoundFirstByItsOwnTextAtACosineOfOne() {
        String asked = "Ada: Shall we paint the shed?";
        new Note(asked).in("a").by("Ada").as("asked");
        new Note(
                        "Omar: Yes, and I have plenty of green left over from the fence, so it will not cost us anything this year either.")
                .in("a")
                .by("Omar")
                .as("reply");
        index.publish();

        try (IndexScope scope = index.open(Clause.EVERYTHING, Set.of())) {
            Ranking ranking = new Ranker(RealModel.embedder()).rank(asked, new ReadTime(NOW, false), scope, 10);

            assertThat(ranking.bestFirst().get(0).key()).isEqualTo("asked");
            assertThat(ranking.cosines(ranking.bestFirst()).get("asked")).isGreaterThan(0.9999);
        }
    }
}
