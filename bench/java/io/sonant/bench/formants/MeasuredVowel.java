package io.sonant.bench.formants;

import io.sonant.internal.io.text.TextFiles;
import io.sonant.testing.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One of the /hVd/ words of Hillenbrand, Getty, Clark and Wheeler (1995), with the formants that they measured.
 *
 * @param hz [3][3]: F1 to F3 at each of {@link #SHARES} of the vowel, 0 where they could not measure it
 */
public record MeasuredVowel(Path file, double startSeconds, double endSeconds, double[][] hz) {
    public static final double[] SHARES = {0.2, 0.5, 0.8};

    /** Those of the talkers that training has seen, or of the third that it has not. */
    public static List<MeasuredVowel> all(boolean heldOut) {
        Path folder = SharedData.path("voices/vowels");
        List<String[]> rows = TextFiles.exactLines(folder.resolve("labels.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        List<String> talkers = rows.stream()
                .map(cells -> cells[0].substring(0, 3))
                .distinct()
                .sorted()
                .toList();
        List<MeasuredVowel> vowels = new ArrayList<>();
        for (String[] cells : rows) {
            if ((talkers.indexOf(cells[0].substring(0, 3)) % 3 == 1) == heldOut) {
                double[] numbers = Stream.of(cells)
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                double[][] hz = new double[SHARES.length][];
                Arrays.setAll(hz, point -> Arrays.copyOfRange(numbers, 3 + 3 * point, 6 + 3 * point));
                vowels.add(new MeasuredVowel(folder.resolve(cells[0]), numbers[0] / 1000, numbers[1] / 1000, hz));
            }
        }
        return vowels;
    }

    public double seconds(double share) {
        return startSeconds + share * (endSeconds - startSeconds);
    }

    public boolean isChilds() {
        return "bg".indexOf(group()) >= 0;
    }

    /** The ceiling in Hz that suits the talker's group. */
    public double ceiling() {
        return isChilds() ? 6500 : group() == 'w' ? 5500 : 5000;
    }

    private char group() {
        return file.getFileName().toString().charAt(0);
    }
}
