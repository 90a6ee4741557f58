package io.sonant.bench.formants;

import io.sonant.Sonant;
import io.sonant.bench.Praat;
import io.sonant.bench.Table;
import io.sonant.bench.pitch.Catalogue;
import io.sonant.data.AnalysisOptions;
import io.sonant.data.Audio;
import io.sonant.data.Feature;
import io.sonant.data.FrameMatrix;
import io.sonant.internal.io.text.TextGrid;
import io.sonant.internal.options.TableKeys;
import io.sonant.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The formants of real speakers that training has not seen, beside Praat's. */
public final class RealFormants {
    private static final AnalysisOptions FORMANTS =
            AnalysisOptions.builder().features(Feature.F0, Feature.FORMANTS).build();
    private static final double HOP = 0.005;
    private static final double GROSS = 0.2;

    private final Sonant sonant;

    public RealFormants(Sonant sonant) {
        this.sonant = sonant;
    }

    /** Against the values that people measured. Praat is told the ceiling of each talker's group. */
    public void talkers(Praat praat, boolean heldOut) {
        List<MeasuredVowel> vowels = MeasuredVowel.all(heldOut);
        List<double[]> ours = new ArrayList<>();
        StringBuilder script = new StringBuilder();
        for (MeasuredVowel vowel : vowels) {
            FrameMatrix found = sonant.analyze(vowel.file(), FORMANTS).formants();
            script.append("Read from file: %s%nTo Formant (burg): 0.005, 5, %s, 0.025, 50%n"
                    .formatted(Praat.quote(vowel.file()), vowel.ceiling()));
            for (double share : MeasuredVowel.SHARES) {
                int frame = (int) Math.round(vowel.seconds(share) / HOP);
                ours.add(IntStream.range(0, 3)
                        .mapToDouble(k -> found.get(frame, k))
                        .toArray());
                script.append("for k to 3%nhz[k] = Get value at time: k, %s, \"hertz\", \"linear\"%nendfor%n"
                                .formatted(vowel.seconds(share)))
                        .append("appendInfoLine: hz[1], \" \", hz[2], \" \", hz[3]\n");
            }
        }
        List<double[]> theirs = praat.run(script.toString()).stream()
                .map(line -> Stream.of(line.replace("--undefined--", "0").split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        Table table = new Table(
                vowels.size() + " /hVd/ words, at 20, 50 and 80 % of the vowel",
                "Program",
                "F1 error, Hz",
                "F2",
                "F3",
                "Children's over 20 % off, %",
                "No value, %");
        row(table, "Sonant", vowels, ours);
        row(table, "Praat", vowels, theirs);
    }

    private static void row(Table table, String name, List<MeasuredVowel> vowels, List<double[]> found) {
        DoubleSummaryStatistics[] figures =
                Stream.generate(DoubleSummaryStatistics::new).limit(5).toArray(DoubleSummaryStatistics[]::new);
        for (int i = 0; i < found.size(); i++) {
            MeasuredVowel vowel = vowels.get(i / 3);
            for (int k = 0; k < 3; k++) {
                double truth = vowel.hz()[i % 3][k];
                double hz = found.get(i)[k];
                if (truth > 0 && hz > 0) {
                    figures[k].accept(Math.abs(hz - truth));
                }
                if (truth > 0 && vowel.isChilds()) {
                    figures[3].accept(Math.abs(hz / truth - 1) > GROSS ? 100 : 0);
                }
                figures[4].accept(hz > 0 ? 0 : 100);
            }
        }
        table.row(Stream.concat(Stream.of(name), Stream.of(figures).map(DoubleSummaryStatistics::getAverage))
                .toArray());
    }

    /** Where there are values at all, and whether silence in front moves them. */
    public void sentences() throws IOException {
        Table table = new Table("Speech without measured formants", "Measure", "%");
        Path talk = SharedData.path("voices/styles/acoustic_corpus.wav");
        TextGrid.Tier phones = TextGrid.read(talk.resolveSibling("acoustic_corpus.TextGrid"))
                .tier(Optional.of("*phone*"), TableKeys.TIER);
        FrameMatrix found = sonant.analyze(talk, FORMANTS).formants();
        table.row("Frames of vowels with no F1 to F3", 100 - share(found, phones, "(?i)[aeiou].*"));
        table.row("Frames of voiceless fricatives that have them", share(found, phones, "(?i)s|sh|f|th"));
        table.row("Frames of pauses that have them", share(found, phones, "(?i)|sil|sp"));
        double worst = 0;
        for (Path file : Stream.concat(
                        SharedData.recordings("speech").stream(),
                        Catalogue.of("sentence", true).stream().map(Catalogue.Item::file))
                .toList()) {
            worst = Math.max(worst, movedByPadding(sonant.read(file)));
        }
        table.row("Most values of a recording that 0.1 s of silence in front moves by over 20 %", worst);
    }

    /** In the middle halves of the phones with such labels. */
    private static double share(FrameMatrix found, TextGrid.Tier phones, String labels) {
        return phones.intervals().stream()
                .filter(phone -> phone.label().matches(labels))
                .flatMapToInt(phone -> IntStream.range((int) ((3 * phone.start() + phone.end()) / 4 / HOP), (int)
                        ((phone.start() + 3 * phone.end()) / 4 / HOP)))
                .mapToDouble(frame -> IntStream.range(0, 3)
                                .filter(k -> found.get(frame, k) > 0)
                                .count()
                        * 100.0
                        / 3)
                .average()
                .orElse(Double.NaN);
    }

    private double movedByPadding(Audio audio) {
        float[] samples = audio.mono();
        float[] padded = new float[audio.rate() / 10 + samples.length];
        System.arraycopy(samples, 0, padded, audio.rate() / 10, samples.length);
        float[] plain = sonant.analyze(Audio.of(samples, audio.rate()), FORMANTS)
                .formants()
                .toArray();
        float[] later = sonant.analyze(Audio.of(padded, audio.rate()), FORMANTS)
                .formants()
                .toArray();
        int lead = later.length - plain.length;
        return IntStream.range(0, plain.length)
                .filter(i -> plain[i] > 0)
                .mapToDouble(i -> Math.abs(later[lead + i] / plain[i] - 1) > GROSS ? 100 : 0)
                .average()
                .orElseThrow();
    }
}
