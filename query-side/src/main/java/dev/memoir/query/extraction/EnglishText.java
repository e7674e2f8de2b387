package dev.memoir.query.extraction;

import dev.memoir.common.text.WordSets;
import java.util.List;
import java.util.Set;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;

/** Tells English from other languages by its commonest words. The model has learnt to judge English only. */
final class EnglishText {

    /** Lucene's English list is short, and lacks these. */
    private static final Set<String> COMMON = WordSets.of("""
            i im ive id me my we weve our he she his her hes shes its you am has have had do dont does cant can were been
            from about just now today yesterday since every never always up out all so ago last next please""");

    private static final List<CharArraySet> OTHER_LANGUAGES = List.of(
            CzechAnalyzer.getDefaultStopSet(),
            DanishAnalyzer.getDefaultStopSet(),
            DutchAnalyzer.getDefaultStopSet(),
            FrenchAnalyzer.getDefaultStopSet(),
            GermanAnalyzer.getDefaultStopSet(),
            ItalianAnalyzer.getDefaultStopSet(),
            PortugueseAnalyzer.getDefaultStopSet(),
            SpanishAnalyzer.getDefaultStopSet(),
            SwedishAnalyzer.getDefaultStopSet());

    private EnglishText() {}

    static boolean matches(Words words) {
        List<String> all = words.list();
        long english = all.stream()
                .filter(word -> COMMON.contains(word) || EnglishAnalyzer.ENGLISH_STOP_WORDS_SET.contains(word))
                .count();
        long inOtherLetters = all.stream()
                .filter(word -> word.chars().anyMatch(c -> c > 127 && Character.isLetter(c)))
                .count();
        return english > 0
                && inOtherLetters <= english
                && OTHER_LANGUAGES.stream()
                        .allMatch(
                                common -> all.stream().filter(common::contains).count() <= english);
    }
}
