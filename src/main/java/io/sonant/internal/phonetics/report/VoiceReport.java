package io.sonant.internal.phonetics.report;

import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.compute.Workers;
import io.sonant.internal.dsp.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The voice report of a recording, as a row for each frame. Most columns are sums over the glottal periods that end in
 * that frame, so {@link ReportRows} can give the measures of any interval. Immutable once made.
 */
public final class VoiceReport {
    // A count, and then a sum: of the periods in seconds, of the amplitudes, of the voice breaks in seconds, and of
    // each perturbation's terms.
    static final int PERIODS = 0;
    static final int AMPLITUDES = 2;
    static final int BREAKS = 4;
    static final int TERMS = 6;

    // The frame's own values.
    static final int CPPS = TERMS + 2 * Perturbation.values().length;
    static final int VIBRATO_RATE = CPPS + 1;
    static final int VIBRATO_EXTENT = CPPS + 2;

    /** The values in a row. */
    public static final int COLUMNS = CPPS + 3;

    // Praat's usual limits: on a period in seconds, and on the ratios of neighbours.
    private static final double SHORTEST_PERIOD = 0.0001;
    private static final double LONGEST_PERIOD = 0.02;
    private static final double PERIOD_FACTOR = 1.3;
    private static final double AMPLITUDE_FACTOR = 1.6;

    /** A longer gap between two pulses is a break: a quarter more than a period at 60 Hz. */
    private static final double BREAK_SECONDS = 1.25 / 60;

    private static final double STEP_SECONDS = 0.005;

    private final FrameGrid grid;
    private final SmoothedProminence prominence;
    private final Vibrato vibrato;

    /** In samples, and each one's amplitude, or NaN. */
    private final double[] pulses;

    private final double[] amplitudes;

    /** In seconds: the one that ends at each pulse, or NaN. */
    private final double[] periods;

    /** Measures a whole recording. CPPS takes the uncleaned sound, since the gap that the rumble leaves would lower it. */
    public VoiceReport(Recording recording, Signal uncleaned, Workers workers) {
        grid = recording.grid();
        double[] hz = recording.f0().at(FrameGrid.ofSeconds(grid.rate(), grid.samples(), STEP_SECONDS));
        vibrato = new Vibrato(hz, STEP_SECONDS);
        prominence = new SmoothedProminence(uncleaned, workers);
        pulses = findPulses(recording, hz, workers);
        periods = new double[pulses.length];
        amplitudes = new double[pulses.length];
        for (int i = 0; i < pulses.length; i++) {
            double seconds = i > 0 ? (pulses[i] - pulses[i - 1]) / grid.rate() : 0;
            periods[i] = seconds >= SHORTEST_PERIOD && seconds <= LONGEST_PERIOD ? seconds : Double.NaN;
        }
        GlottalPulses sound = new GlottalPulses(recording);
        for (int i = 0; i < pulses.length; i++) {
            boolean regular = i + 1 < pulses.length && isRun(periods, i, 2, PERIOD_FACTOR);
            amplitudes[i] = regular
                    ? sound.amplitude(pulses[i], pulses[i] - pulses[i - 1], pulses[i + 1] - pulses[i])
                    : Double.NaN;
        }
    }

    /** [count][COLUMNS]. */
    public float[] rows(int firstFrame, int count) {
        float[] rows = new float[count * COLUMNS];
        int found = Arrays.binarySearch(pulses, (firstFrame - 1) * grid.hopSamples());
        for (int i = found < 0 ? -found - 1 : found; i < pulses.length; i++) {
            long row = Math.min(grid.frames() - 1, Math.round(pulses[i] / grid.hopSamples())) - firstFrame;
            if (row >= count) {
                break;
            }
            if (row >= 0) {
                addPulse(i, rows, (int) row * COLUMNS);
            }
        }
        for (int row = 0; row < count; row++) {
            double seconds = grid.seconds(firstFrame + row);
            rows[row * COLUMNS + CPPS] = prominence.at(seconds);
            rows[row * COLUMNS + VIBRATO_RATE] = vibrato.rate(seconds);
            rows[row * COLUMNS + VIBRATO_EXTENT] = vibrato.extent(seconds);
        }
        return rows;
    }

    private void addPulse(int pulse, float[] rows, int start) {
        add(rows, start + PERIODS, periods[pulse]);
        add(rows, start + AMPLITUDES, amplitudes[pulse]);
        double gap = pulse > 0 ? (pulses[pulse] - pulses[pulse - 1]) / grid.rate() : 0;
        add(rows, start + BREAKS, gap > BREAK_SECONDS ? gap : Double.NaN);
        for (Perturbation kind : Perturbation.values()) {
            double[] values = kind.isOfPeriods() ? periods : amplitudes;
            int first = pulse - kind.points / 2;
            if (isRun(values, first, kind.points, kind.isOfPeriods() ? PERIOD_FACTOR : AMPLITUDE_FACTOR)) {
                add(rows, start + TERMS + 2 * kind.ordinal(), kind.term(values, first));
            }
        }
    }

    private static void add(float[] rows, int count, double value) {
        if (!Double.isNaN(value)) {
            rows[count]++;
            rows[count + 1] += (float) value;
        }
    }

    /** Whether so many values are known, and no two neighbours differ by more than a factor. */
    private static boolean isRun(double[] values, int first, int count, double factor) {
        boolean isRun = first >= 0 && first + count <= values.length;
        for (int i = first + 1; isRun && i < first + count; i++) {
            isRun = values[i] > 0 && values[i] <= factor * values[i - 1] && values[i - 1] <= factor * values[i];
        }
        return isRun;
    }

    private static double[] findPulses(Recording recording, double[] hz, Workers workers) {
        List<int[]> stretches = new ArrayList<>();
        for (int from = 0, to = 0; from < hz.length; from = ++to) {
            while (to < hz.length && hz[to] > 0) {
                to++;
            }
            if (to > from) {
                stretches.add(new int[] {from, to});
            }
        }
        double step = STEP_SECONDS * recording.rate();
        DoubleStream.Builder all = DoubleStream.builder();
        double[] last = {Double.NEGATIVE_INFINITY};
        workers.inOrder(
                stretches.size(),
                i -> new GlottalPulses(recording)
                        .between((stretches.get(i)[0] - 0.5) * step, (stretches.get(i)[1] - 0.5) * step),
                found -> {
                    // Two stretches may both find a pulse in the gap between them.
                    double least = last[0] + (found.length > 1 ? 0.8 * (found[1] - found[0]) : 1);
                    DoubleStream.of(found).filter(pulse -> pulse > least).forEach(all);
                    last[0] = found.length > 0 ? Math.max(last[0], found[found.length - 1]) : last[0];
                });
        return all.build().toArray();
    }
}
