package io.sonant.internal.compute.cpu.pitch;

import static io.sonant.internal.compute.pitch.PitchAxis.COLUMNS;
import static io.sonant.internal.compute.pitch.SalienceBatch.LONG_FFT;
import static io.sonant.internal.compute.pitch.SalienceBatch.LONG_WINDOW;
import static io.sonant.internal.compute.pitch.SalienceBatch.MOST_SUPPRESSION;
import static io.sonant.internal.compute.pitch.SalienceBatch.RATE;
import static io.sonant.internal.simd.Tiles.LANES;
import static io.sonant.internal.simd.Tiles.at;

import io.sonant.internal.compute.pitch.PitchAxis;
import io.sonant.internal.compute.pitch.SalienceBatch;
import io.sonant.internal.dsp.ArrayLoops;
import io.sonant.internal.simd.MathKernels;
import io.sonant.internal.simd.Simd;
import io.sonant.internal.simd.TileFft;
import io.sonant.internal.simd.Tiles;
import io.sonant.internal.simd.pitch.PitchKernels;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Makes the planes that the network of a {@link SalienceBatch} reads, 16 rows at a time. Belongs to one thread. */
public final class SaliencePlanes {
    private static final int SHORT_WINDOW = LONG_WINDOW / 2;
    static final int LONG_BINS = (int) (SalienceBatch.TOP_HZ * LONG_FFT / RATE);
    private static final int SHORT_BINS = LONG_BINS / 2;

    /** The two bands cross over from half of the crossover's frequency to one and a half times it. */
    private static final int LOW_BINS = (int) (1.5 * SalienceBatch.CROSSOVER_HZ * LONG_FFT / RATE);

    /** Keeps silence from dividing by zero, and all values normal numbers. */
    private static final float TINY = 1e-14f;

    /** Takes a power to the squared amplitude of a sine. */
    private static final float TO_AMPLITUDE = 16f / LONG_WINDOW / LONG_WINDOW;

    private static final float[] LONG_HANN = tile(LONG_WINDOW, n -> hann(n, LONG_WINDOW));
    private static final float[] SHORT_HANN = tile(SHORT_WINDOW, n -> hann(n, SHORT_WINDOW));
    private static final float[] LONG_WEIGHTS = tile(LONG_BINS, k -> weight(k, LONG_FFT));
    private static final float[] SHORT_WEIGHTS = tile(SHORT_BINS, k -> weight(k, LONG_FFT / 2));
    private static final float[] LOW_SHARES = tile(LOW_BINS, SaliencePlanes::lowShare);
    private static final float[] HIGH_SHARES = tile(LONG_BINS, k -> 1 - lowShare(k));
    private static final float[] NO_FLOOR = Tiles.allocate(SHORT_BINS);

    private static final PitchAxis LONG_AXIS = PitchAxis.ofSpectrum(LONG_FFT);
    private static final PitchAxis SHORT_AXIS = PitchAxis.ofSpectrum(LONG_FFT / 2);
    private static final PitchAxis LOW_AXIS = PitchAxis.ofLags(RATE, LONG_WINDOW);
    private static final PitchAxis HIGH_AXIS = PitchAxis.ofLags(2 * RATE, LONG_WINDOW);
    private static final PitchAxis SHORT_LAG_AXIS = PitchAxis.ofLags(2 * RATE, SHORT_WINDOW);

    private final TileFft small = new TileFft(LONG_FFT / 2);
    private final TileFft middle = new TileFft(LONG_FFT);
    private final TileFft large = new TileFft(2 * LONG_FFT);
    private final int[] starts = new int[LANES];
    private final float[] sound = Tiles.allocate(LONG_WINDOW);
    private final float[] spectrum = middle.newSignal();
    private final float[] low = middle.newSignal();
    private final float[] high = large.newSignal();
    private final float[] pooled = Tiles.allocate(PitchAxis.FILLED);
    private final float[] shares = Tiles.allocate(PitchAxis.FILLED + 1);
    private final float[] scales = Tiles.allocate(1);
    private final float[] longSums = new float[LANES];
    private final float[] floorTile = Tiles.allocate(LONG_BINS);
    private final int shortStart;
    private float suppression;

    /** The short window's centre is so many samples after the long one's. */
    public SaliencePlanes(int shortLead) {
        shortStart = SHORT_WINDOW / 2 + shortLead;
    }

    /** Planes for {@link #fill}, with a power of two of rows. */
    public static Planes newPlanes(int channels, int rows) {
        // The eighth harmonic of the highest column is read, and so is an eighth of the lowest.
        Planes planes = new Planes(channels, rows, COLUMNS + LANES, 3 * PitchAxis.COLUMNS_PER_OCTAVE);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                float place = 2f * column / (COLUMNS - 1) - 1;
                planes.values()[planes.at(row, 5) + column] = place;
                planes.values()[planes.at(row, 6) + column] = place * place;
            }
        }
        return planes;
    }

    /** Measures a batch's floor. */
    public SalienceBatch.Floor floor(SalienceBatch batch) {
        float[] floor = new float[LONG_BINS];
        return new SalienceBatch.Floor(floor, floor(batch.samples(), batch.spots(), batch.spots().length, floor));
    }

    /** Writes the floor of the first {@code count} spots, and returns its suppression. */
    float floor(float[] samples, int[] spots, int count, float[] floor) {
        if (count == 0) {
            Arrays.fill(floor, 0);
            return 0;
        }
        float[] sums = high;
        Arrays.fill(floor, Float.MAX_VALUE);
        double total = 0;
        for (int first = 0; first < count; first += LANES) {
            Arrays.fill(sums, 0, at(LONG_BINS), 0);
            for (int side = -1; side <= 1; side++) {
                for (int lane = 0; lane < LANES; lane++) {
                    starts[lane] = spots[Math.min(first + lane, count - 1)] + side * LONG_WINDOW - LONG_WINDOW / 2;
                }
                longPower(samples);
                ArrayLoops.addScaled(spectrum, TO_AMPLITUDE / 3, sums, at(LONG_BINS));
            }
            total += lower(floor, sums, Math.min(LANES, count - first));
        }
        double steady = 0;
        for (int k = 0; k < LONG_BINS; k++) {
            steady += floor[k];
        }
        double share = steady * count / (total + Float.MIN_NORMAL);
        return MOST_SUPPRESSION * (float) Math.max(0, Math.min(1, (0.7 - share) / 0.3));
    }

    /** Lowers the floor to the powers of some lanes, and returns their sum. */
    private static double lower(float[] floor, float[] powers, int lanes) {
        double total = 0;
        for (int k = 0; k < LONG_BINS; k++) {
            float least = floor[k];
            float sum = 0;
            for (int i = at(k); i < at(k) + lanes; i++) {
                least = Simd.minOfPositive(least, powers[i]);
                sum += powers[i];
            }
            floor[k] = least;
            total += sum;
        }
        return total;
    }

    /** Takes a result of {@link #floor} for the rows to come. */
    public void suppress(SalienceBatch.Floor floor) {
        suppress(floor.squares(), floor.suppression());
    }

    void suppress(float[] squares, float factor) {
        suppression = factor;
        for (int k = 0; k < LONG_BINS; k++) {
            Arrays.fill(floorTile, at(k), at(k + 1), suppression * squares[k] / TO_AMPLITUDE);
        }
    }

    /** Fills 16 rows from {@code first}, a multiple of 16. Those beyond the batch repeat its last. */
    public void fill(SalienceBatch batch, int first, Planes planes) {
        int last = batch.rows() - 1;
        fillSpectra(batch.samples(), batch.center(first), SalienceBatch.HOP, last - first + 1, first, planes);
        for (int lane = 0; lane < LANES; lane++) {
            int row = Math.min(first + lane, last);
            level(planes, first + lane, 9, batch.levels()[2 * row]);
            level(planes, first + lane, 10, batch.levels()[2 * row + 1]);
        }
    }

    /** Fills all planes but the levels, for {@code count} long windows that are {@code hop} samples apart. */
    void fillSpectra(float[] samples, int firstCenter, int hop, int count, int first, Planes planes) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = firstCenter + Math.min(lane, count - 1) * hop - LONG_WINDOW / 2;
        }
        longPower(samples);
        fillLong(first, planes);
        fillShort(first, planes);
        for (int lane = 0; lane < LANES; lane++) {
            level(planes, first + lane, 7, 4 * longSums[lane] / (longSums[lane] + low[at(0) + lane]) - 2);
            level(planes, first + lane, 8, suppression / MOST_SUPPRESSION);
        }
    }

    private void longPower(float[] samples) {
        Tiles.gather(samples, starts, LONG_WINDOW, sound);
        MathKernels.BEST.multiply(sound, LONG_HANN, LONG_WINDOW, spectrum);
        middle.power(spectrum, LONG_WINDOW, spectrum);
    }

    private void fillLong(int first, Planes planes) {
        magnitudes(spectrum, floorTile, LONG_WEIGHTS, LONG_BINS);
        MathKernels.BEST.multiply(spectrum, LOW_SHARES, LOW_BINS, low);
        MathKernels.BEST.multiply(spectrum, HIGH_SHARES, LONG_BINS, high);
        middle.even(low, LOW_BINS, low);
        large.even(high, LONG_BINS, high);
        for (int lane = 0; lane < LANES; lane++) {
            longSums[lane] = low[at(0) + lane] + high[at(0) + lane];
        }
        poolSpectrum(LONG_AXIS, LONG_BINS, longSums, 0);
        sharesAbove();
        put(shares, planes, first, 11);
        put(compress(pooled), planes, first, 0);
        putLags(LOW_AXIS, low, 0.1f, planes, first, 2);
        putLags(HIGH_AXIS, high, 0.1f, planes, first, 3);
    }

    /** Leaves the correlation in {@code low}. */
    private void fillShort(int first, Planes planes) {
        System.arraycopy(sound, at(shortStart), spectrum, at(0), SHORT_WINDOW * LANES);
        MathKernels.BEST.multiply(spectrum, SHORT_HANN, SHORT_WINDOW, spectrum);
        small.power(spectrum, SHORT_WINDOW, spectrum);
        magnitudes(spectrum, NO_FLOOR, SHORT_WEIGHTS, SHORT_BINS);
        System.arraycopy(spectrum, at(0), low, at(0), SHORT_BINS * LANES);
        middle.even(low, SHORT_BINS, low);
        poolSpectrum(SHORT_AXIS, SHORT_BINS, low, at(0));
        put(compress(pooled), planes, first, 1);
        putLags(SHORT_LAG_AXIS, low, 0, planes, first, 4);
    }

    private static void magnitudes(float[] powers, float[] floor, float[] weights, int bins) {
        for (int i = at(0), end = at(bins); i < end; i++) {
            float power = powers[i] + TINY;
            powers[i] = weights[i] * (float) Math.sqrt(power) * (power / (power + floor[i]));
        }
    }

    private void poolSpectrum(PitchAxis axis, int bins, float[] sums, int offset) {
        for (int lane = 0; lane < LANES; lane++) {
            scales[at(0) + lane] = 0.25f * bins / sums[offset + lane];
        }
        PitchKernels.BEST.pool(axis.centers(), axis.from(), axis.to(), axis.gains(), spectrum, scales, pooled);
    }

    /** They tell the lowest harmonic from the subharmonics of a sparse spectrum, which correlate as well. */
    private void sharesAbove() {
        for (int i = at(PitchAxis.FILLED) - 1; i >= at(0); i--) {
            shares[i] = shares[i + LANES] + pooled[i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            float scale = 2 / shares[at(0) + lane];
            for (int i = at(0) + lane; i < at(PitchAxis.FILLED); i += LANES) {
                shares[i] *= scale;
            }
        }
    }

    private static float[] compress(float[] values) {
        for (int i = 0; i < values.length; i++) {
            float root = (float) Math.sqrt(values[i]);
            values[i] = 3 * root / (2 + root);
        }
        return values;
    }

    private void putLags(PitchAxis axis, float[] lags, float shareOfSum, Planes planes, int first, int channel) {
        for (int lane = 0; lane < LANES; lane++) {
            scales[at(0) + lane] = 2 / (lags[at(0) + lane] + shareOfSum * longSums[lane]);
        }
        PitchKernels.BEST.pool(axis.centers(), axis.from(), axis.to(), axis.gains(), lags, scales, pooled);
        put(pooled, planes, first, channel);
    }

    private static void put(float[] tile, Planes planes, int first, int channel) {
        int start = planes.at(first, channel);
        int stride = planes.at(first + 1, channel) - start;
        Tiles.scatter(tile, LANES, PitchAxis.FILLED, planes.values(), start + PitchAxis.FIRST, stride);
    }

    static void level(Planes planes, int row, int channel, float value) {
        Arrays.fill(planes.values(), planes.at(row, channel), planes.at(row, channel) + COLUMNS, value);
    }

    private static float[] tile(int rows, IntToDoubleFunction value) {
        float[] tile = Tiles.allocate(rows);
        for (int row = 0; row < rows; row++) {
            Arrays.fill(tile, at(row), at(row + 1), (float) value.applyAsDouble(row));
        }
        return tile;
    }

    private static double hann(int n, int length) {
        return 0.5 - 0.5 * Math.cos(2 * Math.PI * n / length);
    }

    private static double weight(int bin, int fftSize) {
        double ratio = (double) bin * RATE / fftSize / SalienceBatch.RUMBLE_HZ;
        return ratio * ratio / (1 + ratio * ratio);
    }

    private static double lowShare(int bin) {
        return Math.max(0, Math.min(1, 1.5 * (1 - (double) bin / LOW_BINS)));
    }
}
