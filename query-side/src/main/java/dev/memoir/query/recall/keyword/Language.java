package dev.memoir.query.recall.keyword;

import static dev.memoir.query.recall.keyword.Stemmers.filter;
import static dev.memoir.query.recall.keyword.Stemmers.snowball;
import static dev.memoir.query.recall.keyword.Stemmers.without;

import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.ar.ArabicStemFilter;
import org.apache.lucene.analysis.bg.BulgarianStemFilter;
import org.apache.lucene.analysis.cz.CzechStemFilter;
import org.apache.lucene.analysis.de.GermanLightStemFilter;
import org.apache.lucene.analysis.de.GermanNormalizationFilter;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.el.GreekStemFilter;
import org.apache.lucene.analysis.es.SpanishLightStemFilter;
import org.apache.lucene.analysis.fr.FrenchMinimalStemFilter;
import org.apache.lucene.analysis.it.ItalianLightStemFilter;
import org.apache.lucene.analysis.no.NorwegianLightStemFilter;
import org.apache.lucene.analysis.pt.PortugueseLightStemFilter;
import org.apache.lucene.analysis.ru.RussianLightStemFilter;
import org.apache.lucene.analysis.sv.SwedishLightStemFilter;
import org.tartarus.snowball.ext.ArabicStemmer;
import org.tartarus.snowball.ext.DanishStemmer;
import org.tartarus.snowball.ext.DutchStemmer;
import org.tartarus.snowball.ext.FinnishStemmer;
import org.tartarus.snowball.ext.FrenchStemmer;
import org.tartarus.snowball.ext.HungarianStemmer;
import org.tartarus.snowball.ext.ItalianStemmer;
import org.tartarus.snowball.ext.KpStemmer;
import org.tartarus.snowball.ext.PortugueseStemmer;
import org.tartarus.snowball.ext.RomanianStemmer;
import org.tartarus.snowball.ext.RussianStemmer;
import org.tartarus.snowball.ext.SpanishStemmer;
import org.tartarus.snowball.ext.SwedishStemmer;

/** The languages besides English whose words are stemmed. Some have two stemmers, as each misses some common forms. */
@SuppressWarnings("ImmutableEnumChecker") // The stemmers keep their state per thread.
enum Language {
    GERMAN("de", "äöüß", List.of(filter(word -> new GermanLightStemFilter(new GermanNormalizationFilter(word))))),
    FRENCH(
            "fr",
            "àâæçéèêëîïôœùûüÿ",
            List.of(
                    snowball(FrenchStemmer::new),
                    // Travail and travaux.
                    without("(?<=...a)i(?=l$)", FrenchMinimalStemFilter::new))),
    SPANISH("es", "áéíñóúü", List.of(snowball(SpanishStemmer::new), filter(SpanishLightStemFilter::new))),
    ITALIAN(
            "it",
            "àèéìòù",
            List.of(
                    snowball(ItalianStemmer::new),
                    // Lago and laghi.
                    without("(?<=...)h?[aeio]$", ItalianLightStemFilter::new))),
    PORTUGUESE("pt", "áâãàçéêíóôõú", List.of(snowball(PortugueseStemmer::new), filter(PortugueseLightStemFilter::new))),
    DUTCH("nl", "éèëïö", List.of(snowball(DutchStemmer::new), snowball(KpStemmer::new))),
    SWEDISH("sv", "åäöé", List.of(snowball(SwedishStemmer::new), filter(SwedishLightStemFilter::new))),
    DANISH("da", "æøåé", List.of(snowball(DanishStemmer::new))),
    NORWEGIAN("no", "æøåé", List.of(filter(NorwegianLightStemFilter::new))),
    FINNISH("fi", "äö", List.of(snowball(FinnishStemmer::new))),
    POLISH("pl", "ąćęłńóśźż", List.of(Stemmers.polish())),
    CZECH("cs", "áčďéěíňóřšťúůýž", List.of(filter(CzechStemFilter::new))),
    HUNGARIAN("hu", "áéíóöőúüű", List.of(snowball(HungarianStemmer::new))),
    ROMANIAN("ro", "ăâîșțşţ", List.of(snowball(RomanianStemmer::new))),
    TURKISH("tr", "âçğıîöşûü", List.of(Stemmers.turkish())),
    RUSSIAN(
            "ru",
            UnicodeScript.CYRILLIC,
            "ёъыэ",
            List.of(
                    // Андрей and Андреем; подарок and подарки.
                    without("(?<=...)[ае]$|(?<=..)[ео](?=[кц]$)", RussianLightStemFilter::new),
                    snowball(RussianStemmer::new))),
    UKRAINIAN("uk", UnicodeScript.CYRILLIC, "ґєії", List.of(Stemmers.ukrainian())),
    BULGARIAN("bg", UnicodeScript.CYRILLIC, "ъ", List.of(filter(BulgarianStemFilter::new))),
    GREEK(
            "el",
            UnicodeScript.GREEK,
            "",
            List.of(
                    // Βιβλίο and βιβλία.
                    without("(?<=...)ι$", word -> new GreekStemFilter(new GreekLowerCaseFilter(word))))),
    ARABIC(
            "ar",
            UnicodeScript.ARABIC,
            "",
            List.of(
                    filter(word -> new ArabicStemFilter(new ArabicNormalizationFilter(word))),
                    snowball(ArabicStemmer::new))),
    /** Its words are found by pairs of syllables, and by {@link KoreanParticles}. */
    KOREAN("ko", UnicodeScript.HANGUL, "", List.of());

    private static final Map<UnicodeScript, List<Language>> BY_SCRIPT =
            Arrays.stream(values()).collect(Collectors.groupingBy(language -> language.script));

    private final String code;
    private final UnicodeScript script;
    private final String ownLetters;
    private final List<Function<String, List<String>>> stemmers;

    Language(String code, String ownLetters, List<Function<String, List<String>>> stemmers) {
        this(code, UnicodeScript.LATIN, ownLetters, stemmers);
    }

    /** @param ownLetters the letters that it has, and that some other languages of its script lack */
    Language(String code, UnicodeScript script, String ownLetters, List<Function<String, List<String>>> stemmers) {
        this.code = code;
        this.script = script;
        this.ownLetters = ownLetters;
        this.stemmers = stemmers;
    }

    /** The most widely used comes first. */
    static List<Language> writtenIn(UnicodeScript script) {
        return BY_SCRIPT.getOrDefault(script, List.of());
    }

    /** Whether a word has a letter that only some languages of its script have. */
    static boolean hasTellingLetter(WrittenWord word) {
        return word.script() == UnicodeScript.LATIN
                ? !word.isAscii()
                : word.lower().chars().anyMatch(Language::isTelling);
    }

    private static boolean isTelling(int letter) {
        return (letter >= 'ß' && letter <= 'ɏ') || "ёъыэґєії".indexOf(letter) >= 0;
    }

    /** Its ISO 639-1 code. */
    String code() {
        return code;
    }

    boolean canSpell(WrittenWord word) {
        return word.lower().chars().allMatch(letter -> !isTelling(letter) || ownLetters.indexOf(letter) >= 0);
    }

    /** Each stem is marked with its stemmer, so that it never equals another stemmer's, or an English word. */
    List<String> stemsOf(WrittenWord word) {
        String lower = (this == TURKISH ? word.text().replace('I', 'ı').replace('İ', 'i') : word.lower())
                .toLowerCase(Locale.ROOT)
                .replace('ё', 'е');
        List<String> stems = new ArrayList<>();
        for (int i = 0; i < stemmers.size(); i++) {
            for (String stem : stemmers.get(i).apply(lower)) {
                stems.add(code + i + " " + WrittenWord.fold(stem.length() < 2 ? lower : stem));
            }
        }
        return stems;
    }
}
