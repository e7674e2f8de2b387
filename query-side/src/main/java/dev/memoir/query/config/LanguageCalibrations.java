package dev.memoir.query.config;

import dev.memoir.query.port.embedding.Calibration;
import dev.memoir.query.port.embedding.Embedder;
import dev.memoir.query.port.embedding.Vectors;
import dev.memoir.query.recall.keyword.TextLanguage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's calibration for each language. To a model that cannot read a language, all its texts look alike, and their
 * cosines are high. The first text in a language has the model measured on a few samples, to see whether that is so.
 */
final class LanguageCalibrations {

    /** Whose samples stand in for a language that has none. */
    private static final Map<String, String> STAND_INS = Map.of("da", "sv", "no", "sv", "LATIN", "pl");

    /** Stands in for any other script. A model that lacks Thai letters is likely to lack the rarer ones too. */
    private static final String OTHER_SCRIPTS = "THAI";

    /** Answers must stand out from unrelated memories by this many standard deviations of those... */
    private static final double MIN_DEVIATIONS = 2;

    /** ...and by this share of the model's range in English. */
    private static final double MIN_SHARE_OF_RANGE = 0.25;

    /** The samples are few, so unrelated text is taken to reach this much further from their highest cosine to 1. */
    private static final double MARGIN = 0.1;

    /** In ranking, a cosine of text that the model cannot read counts this many times less, or less still. */
    private static final double DISCOUNT = 3;

    private final Embedder embedder;
    private final Calibration english;
    private final Map<String, Calibration> measured = new ConcurrentHashMap<>();

    LanguageCalibrations(Embedder embedder, Calibration english) {
        this.embedder = embedder;
        this.english = english;
        measured.put(TextLanguage.ENGLISH, english);
    }

    /** Measures outside the map's lock, so that a slow endpoint holds up no question in another language. */
    Calibration of(String text) {
        String language = TextLanguage.of(text);
        Calibration calibration = measured.get(language);
        if (calibration == null) {
            CalibrationSamples samples = CalibrationSamples.inLanguage(STAND_INS.getOrDefault(language, language));
            calibration =
                    measure(samples.questions().isEmpty() ? CalibrationSamples.inLanguage(OTHER_SCRIPTS) : samples);
            measured.putIfAbsent(language, calibration);
        }
        return calibration;
    }

    /** A caller is waiting, so the answers too are embedded as questions, which give up sooner than passages. */
    private Calibration measure(CalibrationSamples samples) {
        int topics = samples.questions().size();
        List<float[]> vectors = Stream.concat(samples.questions().stream(), samples.answers().stream())
                .parallel()
                .map(embedder::embedQuestion)
                .toList();
        List<float[]> questions = vectors.subList(0, topics);
        List<float[]> answers = vectors.subList(topics, vectors.size());
        double answering = IntStream.range(0, topics)
                .mapToDouble(i -> Vectors.dot(questions.get(i), answers.get(i)))
                .average()
                .orElseThrow();
        double[] unrelated = acrossTopics(questions, answers, topics);
        double mean = Arrays.stream(unrelated).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(unrelated)
                .map(cosine -> (cosine - mean) * (cosine - mean))
                .average()
                .orElseThrow());
        double needed =
                Math.max(MIN_DEVIATIONS * deviation, MIN_SHARE_OF_RANGE * (english.answering() - english.floor()));
        return answering - mean > needed
                ? english
                : unreadable(
                        mean,
                        Arrays.stream(acrossTopics(vectors, vectors, topics))
                                .max()
                                .orElseThrow());
    }

    private Calibration unreadable(double mean, double highest) {
        double gap = english.answering() - english.unrelated();
        double withMargin = highest + MARGIN * (1 - highest);
        // Texts of letters that the model lacks have one and the same vector, so even a cosine of 1 says nothing.
        double unrelated = withMargin < Calibration.SAME ? withMargin : 1 + gap;
        return new Calibration(mean, unrelated, Math.max(1, unrelated + DISCOUNT * gap));
    }

    private static double[] acrossTopics(List<float[]> some, List<float[]> others, int topics) {
        return IntStream.range(0, some.size())
                .boxed()
                .flatMapToDouble(a -> IntStream.range(0, others.size())
                        .filter(b -> a % topics != b % topics)
                        .mapToDouble(b -> Vectors.dot(some.get(a), others.get(b))))
                .toArray();
    }
}
