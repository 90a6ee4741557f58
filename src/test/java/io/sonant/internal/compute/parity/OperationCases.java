package io.sonant.internal.compute.parity;

import static io.sonant.internal.compute.parity.Measure.ENVELOPE;
import static io.sonant.internal.compute.parity.Measure.POWER;
import static io.sonant.internal.compute.parity.Measure.VALUES;

import io.sonant.data.F0Track;
import io.sonant.data.FrameGrid;
import io.sonant.internal.compute.Backend;
import io.sonant.internal.compute.CepstrumBatch;
import io.sonant.internal.compute.FilterBatch;
import io.sonant.internal.compute.GaussianBatch;
import io.sonant.internal.compute.Recording;
import io.sonant.internal.dsp.Signal;
import io.sonant.internal.envelope.MultiFrame;
import io.sonant.internal.envelope.TandemStraight;
import io.sonant.testing.Voices;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each operation at awkward sizes. The first and last window of a batch touch the ends of its samples, and the longest
 * fills its transform.
 */
public final class OperationCases {
    private static final int RATE = 10_000;

    private OperationCases() {}

    /** The cases, which need no outside data. */
    public static List<ParityCase> all() {
        return Stream.of(own(), VocoderCases.all(), TrackerCases.all())
                .flatMap(List::stream)
                .toList();
    }

    private static List<ParityCase> own() {
        return List.of(
                new ParityCase("Gaussian, one window", POWER, 129, b -> power(b, gaussian(1, 1, 256, 1))),
                new ParityCase("Gaussian, 301 windows", POWER, 513, b -> power(b, gaussian(301, 1, 1024, 1))),
                new ParityCase("Gaussian, sparse", POWER, 513, b -> power(b, gaussian(17, 9001, 1024, 1))),
                new ParityCase("Gaussian, FFT 64", POWER, 33, b -> power(b, gaussian(33, 2, 64, 1))),
                new ParityCase("Gaussian, FFT 65536", POWER, 32769, b -> power(b, gaussian(5, 3, 65_536, 1))),
                new ParityCase("Gaussian, very quiet", POWER, 257, b -> power(b, gaussian(15, 5, 512, 1e-8))),
                new ParityCase("group delay", VALUES, 1025, b -> weightedDelay(b, gaussian(150, 3, 2048, 1))),
                new ParityCase(
                        "group delay, FFT 16384", VALUES, 8193, b -> weightedDelay(b, gaussian(3, 3, 16_384, 1))),
                new ParityCase("group delay, silence", VALUES, 129, b -> delay(b, gaussian(3, 1, 256, 0))),
                new ParityCase("multi-frame, one frame", ENVELOPE, 129, b -> ranges(b, 1, 40, 256, false)),
                new ParityCase("multi-frame, 35 frames", ENVELOPE, 513, b -> ranges(b, 35, 33.3, 1024, false)),
                new ParityCase("multi-frame, fast", ENVELOPE, 2049, b -> ranges(b, 9, 220.5, 4096, true)),
                new ParityCase(
                        "multi-frame, a click in silence",
                        ENVELOPE,
                        129,
                        b -> join(new MultiFrame(click(), b, false).estimateWithRange(0, 11))),
                new ParityCase("multi-frame, FFT 16", ENVELOPE, 9, b -> ranges(b, 40, 7.5, 16, false)),
                new ParityCase("multi-frame, FFT 8192", ENVELOPE, 4097, b -> ranges(b, 3, 50, 8192, true)),
                new ParityCase("multi-frame, FFT 16384", ENVELOPE, 8193, b -> ranges(b, 3, 50, 16_384, true)),
                new ParityCase("multi-frame, distant frames", ENVELOPE, 33, b -> ranges(b, 12, 999.9, 64, false)),
                new ParityCase("STRAIGHT, FFT 16", POWER, 9, b -> straight(b, glide(0, 12, 3.3, 16, 1))),
                new ParityCase("STRAIGHT, FFT 8192", POWER, 4097, b -> straight(b, glide(0, 7, 111, 8192, 1))),
                new ParityCase("STRAIGHT, one frame", POWER, 65, b -> straight(b, glide(0, 1, 111, 128, 1))),
                new ParityCase("STRAIGHT, 131 frames", POWER, 1025, b -> straight(b, glide(0, 131, 111, 2048, 1))),
                new ParityCase("STRAIGHT, FFT 16384", POWER, 8193, b -> straight(b, glide(0, 3, 111, 16_384, 1))),
                new ParityCase("STRAIGHT, silence", POWER, 257, b -> straight(b, glide(0, 2, 111, 512, 0))),
                new ParityCase("cepstra, mixed orders", VALUES, b -> b.solveCepstra(fits(400, random(45, 0, 70)))),
                new ParityCase(
                        "cepstra, high orders", VALUES, 618, b -> b.solveCepstra(fits(900, 0, 1, 31, 32, 128, 617))),
                new ParityCase("cepstra, too few points", VALUES, b -> b.solveCepstra(fits(3, 8, 12))),
                new ParityCase("cepstra, no points", VALUES, b -> b.solveCepstra(withEmptySystem())),
                new ParityCase("filter, one frame", VALUES, b -> filtered(b, 1, 1, 80, 256)),
                new ParityCase("filter, stereo", VALUES, b -> filtered(b, 2, 140, 220.5, 1024)),
                new ParityCase("filter, hop 1", VALUES, b -> filtered(b, 1, 70, 1, 64)),
                new ParityCase("filter, hop over taps", VALUES, b -> filtered(b, 3, 9, 333.3, 16)));
    }

    private static float[] power(Backend backend, GaussianBatch batch) {
        return backend.gaussianSpectra(batch, false).power();
    }

    private static float[] delay(Backend backend, GaussianBatch batch) {
        return backend.gaussianSpectra(batch, true).groupDelay();
    }

    /** Times power, because the delay of a bin that is all but zero is rounding. */
    private static float[] weightedDelay(Backend backend, GaussianBatch batch) {
        GaussianBatch.Spectra spectra = backend.gaussianSpectra(batch, true);
        float[] weighted = spectra.groupDelay();
        for (int i = 0; i < weighted.length; i++) {
            weighted[i] *= spectra.power()[i];
        }
        return weighted;
    }

    private static float[] straight(Backend backend, Recording recording) {
        return new TandemStraight(recording, backend)
                .estimate(0, recording.grid().frames());
    }

    /** Away from the ends, where a window may hold one sample, and rounding alone decides the peaks of its flat spectrum. */
    private static float[] ranges(Backend backend, int frames, double hop, int fftSize, boolean fast) {
        int margin = (int) (fftSize / hop) + 1;
        return join(new MultiFrame(glide(margin, frames, hop, fftSize, 1), backend, fast)
                .estimateWithRange(margin, frames));
    }

    private static float[] join(MultiFrame.Ranged ranged) {
        return FloatBuffer.allocate(3 * ranged.envelope().length)
                .put(ranged.envelope())
                .put(ranged.min())
                .put(ranged.max())
                .array();
    }

    private static Recording click() {
        float[] samples = new float[400];
        samples[200] = 0.2f;
        return new Recording(
                Signal.of(samples, RATE), F0Track.constant(RATE / 80.5), FrameGrid.ofSamples(RATE, 400, 40), 256);
    }

    /** Noise whose F0 is the lowest that fits, but for some frames between two margins, where it rises almost to half the rate. */
    private static Recording glide(int margin, int frames, double hop, int fftSize, double level) {
        float[] periods = periods(frames, (fftSize - 0.2f) / 3);
        double[] hz = IntStream.range(-margin, frames + margin)
                .map(i -> Math.max(0, Math.min(frames - 1, i)))
                .mapToDouble(i -> i % 11 == 5 ? 0 : RATE / periods[i])
                .toArray();
        Signal noise = Signal.of(Voices.noise((int) ((hz.length - 0.5) * hop), level, frames), RATE);
        FrameGrid grid = FrameGrid.ofMilliseconds(RATE, noise.length(), 1000 * hop / RATE);
        return new Recording(noise, F0Track.ofFrames(hz, grid.hopSeconds()), grid, fftSize);
    }

    private static GaussianBatch gaussian(int windows, int step, int fftSize, double level) {
        float longest = fftSize / 2f - 0.25f;
        int reach = (int) longest;
        float[] samples = Voices.noise(2 * reach + 1 + (windows - 1) * step, level, windows);
        return new GaussianBatch(samples, centers(windows, reach, step), periods(windows, longest), fftSize);
    }

    private static int[] centers(int count, int first, int step) {
        return IntStream.range(0, count).map(i -> first + i * step).toArray();
    }

    /** From the longest down to under three samples, evenly in pitch, and the longest again. */
    private static float[] periods(int count, float longest) {
        float[] periods = new float[count];
        for (int i = 0; i < count; i++) {
            periods[i] = (float) (longest * Math.pow(2.5 / longest, (double) i / count));
        }
        periods[count - 1] = longest;
        return periods;
    }

    /** Fits to random points. What the contract says is ignored is NaN. */
    public static CepstrumBatch fits(int points, int... orders) {
        int most = IntStream.of(orders).max().orElseThrow();
        float[] moments = new float[orders.length * (2 * most + 1)];
        float[] projections = new float[orders.length * (most + 1)];
        Arrays.fill(moments, Float.NaN);
        Arrays.fill(projections, Float.NaN);
        CepstrumBatch batch = new CepstrumBatch(most, orders, moments, projections, 0.01f * points);
        Random random = new Random(points);
        for (int system = 0; system < orders.length; system++) {
            double[] m = new double[2 * orders[system] + 1];
            double[] b = new double[m.length];
            for (int point = 0; point < points; point++) {
                double w = Math.PI * random.nextDouble();
                double y = 3 * StrictMath.cos(w) + random.nextGaussian() - 2;
                for (int j = 0; j < m.length; j++) {
                    double cosine = Math.cos(j * w);
                    m[j] += cosine;
                    b[j] += y * cosine;
                }
            }
            for (int j = 0; j < m.length; j++) {
                moments[batch.momentsAt(system) + j] = (float) m[j];
                if (j <= orders[system]) {
                    projections[batch.cepstrumAt(system) + j] = (float) b[j];
                }
            }
        }
        return batch;
    }

    /** Without points or a penalty the middle system has a zero pivot, which must leave its neighbours alone. */
    private static CepstrumBatch withEmptySystem() {
        CepstrumBatch batch = fits(200, 9, 9, 9);
        Arrays.fill(batch.moments(), batch.momentsAt(1), batch.momentsAt(2), 0);
        return new CepstrumBatch(9, batch.orders(), batch.moments(), batch.projections(), 0);
    }

    private static float[] filtered(Backend backend, int channels, int frames, double hop, int taps) {
        int bins = taps / 2 + 1;
        float[] logPower = new float[frames * bins];
        for (int i = 0; i < logPower.length; i++) {
            double w = Math.PI * (i % bins) / (bins - 1);
            logPower[i] = (float) (2 * Math.cos(w) + 3 * Math.sin(1 + 0.3 * (i / bins)) * Math.cos(3 * w) - 4);
        }
        FilterBatch shape = new FilterBatch(new float[1][0], hop - 0.75, hop, logPower, taps);
        float[][] samples = new float[channels][];
        Arrays.setAll(samples, channel -> Voices.noise(shape.start(frames - 1) + shape.segmentLength(), 1, channel));
        FilterBatch batch = new FilterBatch(samples, shape.firstCenter(), hop, logPower, taps);
        FloatBuffer joined = FloatBuffer.allocate(channels * batch.outputLength());
        for (float[] channel : backend.filter(batch)) {
            joined.put(channel);
        }
        return joined.array();
    }

    private static int[] random(int count, int least, int most) {
        return new Random(count).ints(count, least, most + 1).toArray();
    }
}
