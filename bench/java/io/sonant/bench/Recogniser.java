package io.sonant.bench;

import io.sonant.data.Audio;
import io.sonant.data.SampleFormat;
import io.sonant.internal.dsp.Resampler;
import io.sonant.internal.io.audio.WavOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** PocketSphinx with its US English model, from Debian's {@code pocketsphinx} and {@code pocketsphinx-en-us}. */
final class Recogniser {
    private static final Path PROGRAM = Path.of("/usr/bin/pocketsphinx_batch");
    private static final Path MODEL = Path.of("/usr/share/pocketsphinx/model/en-us");
    private static final int RATE = 16_000;

    private Recogniser() {}

    static boolean isInstalled() {
        return Files.isExecutable(PROGRAM) && Files.isDirectory(MODEL);
    }

    /** The words that it hears in each sound. */
    static List<List<String>> transcribe(List<Audio> sounds) {
        Path folder = Programs.emptyFolder("recogniser");
        List<String> names =
                IntStream.range(0, sounds.size()).mapToObj(String::valueOf).toList();
        for (int i = 0; i < sounds.size(); i++) {
            Audio sound = Resampler.resample(sounds.get(i), RATE);
            WavOutput.write(folder.resolve(i + ".wav"), sound, SampleFormat.PCM_16, warning -> {});
        }
        try {
            Files.write(folder.resolve("names"), names);
            String inputs = "-adcin yes -adchdr 44 -cepext .wav -cepdir %1$s -ctl %1$s/names -hyp %1$s/words ";
            String model = "-hmm %2$s/en-us -lm %2$s/en-us.lm.bin -dict %2$s/cmudict-en-us.dict ";
            String search = "-maxhmmpf 3000 -fwdflat no -remove_silence no";
            Programs.run((Object[]) (PROGRAM + " " + inputs + model + search)
                    .formatted(folder, MODEL)
                    .split(" "));
            // Each line ends in the sound's name and score, in brackets.
            return Files.readAllLines(folder.resolve("words")).stream()
                    .map(line -> line.substring(0, line.lastIndexOf('(')).strip())
                    .map(words -> words.isEmpty() ? List.<String>of() : List.of(words.split(" ")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The words to insert, delete or replace, in percent of those expected. */
    static double errorPercent(List<List<String>> expected, List<List<String>> heard) {
        double errors = IntStream.range(0, expected.size())
                .map(i -> editDistance(expected.get(i), heard.get(i)))
                .sum();
        return 100 * errors / expected.stream().mapToInt(List::size).sum();
    }

    private static int editDistance(List<String> a, List<String> b) {
        int[] row = IntStream.rangeClosed(0, b.size()).toArray();
        for (String word : a) {
            int[] above = row.clone();
            row[0]++;
            for (int j = 0; j < b.size(); j++) {
                int replaced = above[j] + (word.equals(b.get(j)) ? 0 : 1);
                row[j + 1] = Math.min(replaced, Math.min(above[j + 1], row[j]) + 1);
            }
        }
        return row[b.size()];
    }
}
