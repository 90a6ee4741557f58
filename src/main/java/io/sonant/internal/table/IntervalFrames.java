package io.sonant.internal.table;

import io.sonant.data.FrameGrid;
import io.sonant.internal.analysis.SavedResult;
import io.sonant.internal.analysis.features.Measure;
import io.sonant.internal.analysis.features.Statistic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The frames of a recording whose centres lie in an interval, and their statistics. What is unknown is NaN. */
final class IntervalFrames {
    /** The columns that {@link #addF0} fills. */
    static final List<String> F0_COLUMNS = List.of("voiced_share", "f0_median", "f0_mid", "f0_sd", "f0_iqr_semitones");

    static final Measure F0 = new Measure("f0", "f0", 0, Measure.Frames.POSITIVE, 2);

    /** In frames: a boundary that was written in decimals may miss a centre by this. */
    private static final double ROUNDING = 1e-6;

    private final SavedResult saved;
    private final List<String> stored;
    private final int first;
    private final int count;
    private final int middle;
    private final double start;
    private final double end;
    private final Map<String, float[]> arrays = new HashMap<>();

    /** From {@code start} to before {@code end} in seconds. An interval that holds no centre takes the nearest. */
    IntervalFrames(SavedResult saved, double start, double end) {
        this.saved = saved;
        this.start = start;
        this.end = end;
        stored = saved.names();
        FrameGrid grid = saved.grid();
        int last = grid.frames() - 1;
        int nearest = (int) Math.max(0, Math.min(last, Math.round((start + end) / 2 / grid.hopSeconds())));
        boolean toTheEnd = end >= (double) grid.samples() / grid.rate();
        first = (int) Math.min(nearest, Math.max(0, Math.ceil(start / grid.hopSeconds() - ROUNDING)));
        int until = toTheEnd ? last + 1 : (int) Math.ceil(end / grid.hopSeconds() - ROUNDING);
        count = Math.max(nearest + 1, until) - first;
        middle = nearest - first;
    }

    /** Adds the cells of {@link #F0_COLUMNS}. */
    void addF0(CsvRow row) {
        double[] f0 = values(F0);
        double[] voiced = sortedKnown(f0);
        double mean = Arrays.stream(voiced).average().orElse(Double.NaN);
        double squares =
                Arrays.stream(voiced).map(hz -> (hz - mean) * (hz - mean)).sum();
        row.number(stored.contains("f0") ? (double) voiced.length / count : Double.NaN, 4)
                .number(quantile(voiced, 0.5), 2)
                .number(f0[middle], 2)
                .number(voiced.length > 1 ? Math.sqrt(squares / (voiced.length - 1)) : Double.NaN, 2)
                .number(12 * Math.log(quantile(voiced, 0.75) / quantile(voiced, 0.25)) / Math.log(2), 3);
    }

    /** Adds a measure's median, and its value at the midpoint. */
    void add(Measure measure, CsvRow row) {
        double[] values = values(measure);
        row.number(quantile(sortedKnown(values), 0.5), measure.decimals()).number(values[middle], measure.decimals());
    }

    /** Adds a measure's values at shares of the interval, in per cent. Each is that of the nearest frame within it. */
    void addPoints(Measure measure, List<Double> points, CsvRow row) {
        double[] values = points.isEmpty() ? new double[0] : values(measure);
        for (double percent : points) {
            long frame = Math.round(
                    (start + percent / 100 * (end - start)) / saved.grid().hopSeconds());
            row.number(values[(int) Math.max(0, Math.min(count - 1, frame - first))], measure.decimals());
        }
    }

    void add(Statistic statistic, CsvRow row) {
        row.number(
                stored.contains(statistic.array())
                        ? statistic
                                .summary()
                                .of(read(statistic.array()), saved.grid().hopSeconds())
                        : Double.NaN,
                statistic.decimals());
    }

    /** The median of a formant, counted from 0, over the middle half, where the neighbours weigh least. */
    double steadyFormant(int formant) {
        double[] hz = values(new Measure("", "formants", formant, Measure.Frames.POSITIVE, 0));
        return quantile(sortedKnown(Arrays.copyOfRange(hz, count / 4, count - count / 4)), 0.5);
    }

    private double[] values(Measure measure) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        if (!stored.contains(measure.array())) {
            return values;
        }
        float[] rows = read(measure.array());
        int columns = rows.length / count;
        for (int i = 0; i < count; i++) {
            float value = rows[i * columns + measure.column()];
            boolean present = switch (measure.frames()) {
                case ALL -> true;
                case POSITIVE -> value > 0;
                case VOICED -> stored.contains("f0") ? read("f0")[i] > 0 : value != 0;
            };
            values[i] = present ? value : Double.NaN;
        }
        return values;
    }

    private float[] read(String array) {
        return arrays.computeIfAbsent(array, name -> saved.array(name).read(first, count));
    }

    private static double[] sortedKnown(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    }

    /** On the line between two neighbours, as NumPy and R have it. */
    private static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = share * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
